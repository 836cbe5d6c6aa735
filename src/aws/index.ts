export type { AwsConfig } from './config.js';
export { editAwsConfig, readAwsConfig, type AwsOptions } from './files.js';
export type { AwsSection } from './section.js';
