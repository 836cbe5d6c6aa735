export type { AwsConfig } from './config.js';
export { editAwsConfig, readAwsConfig, type AwsOptions } from './open-config.js';
export type { AwsSection } from './profile.js';
