// The entry `inikeep/aws`.
export type { AwsConfig, AwsSettings } from './aws-config.js';
export { editAwsConfig, editAwsConfigSync, readAwsConfig, readAwsConfigSync } from './read-and-edit.js';
export type { AwsOptions } from './read-and-edit.js';
export type { AwsCredentials, CredentialProvider } from './credentials.js';
export type { AwsSection } from './profile.js';
