// Finds, reads and saves the two AWS files.
import { join } from 'node:path';
import { load } from '../core/api/parse.js';
import { awsSdk } from '../dialects/aws/aws-sdk.js';
import { aws } from '../dialects/aws/aws.js';
import { checkOptions, invalidArgument, resolveLimits } from '../error/index.js';
import { Document } from '../main/document.js';
import { resolveEncoding, type ParseOptions } from '../main/resolve-options.js';
import { bytesToSave } from '../node/bytes-to-save.js';
import { expandPath } from '../node/expand-path.js';
import { callEdit, readFile, transact, type Request, type SaveOptions } from '../node/locked-edit.js';
import { pathOf } from '../node/paths.js';
import { runLater, runNow, type Work } from '../node/system.js';
import { AwsConfig } from './aws-config.js';

/** The options of `readAwsConfig` and `editAwsConfig`. */
export interface AwsOptions
  extends Pick<ParseOptions, 'encoding' | 'limits' | 'style'>, Pick<SaveOptions, 'lockTimeout' | 'inPlace'> {
  /** The default is `AWS_CONFIG_FILE`, else `~/.aws/config`. */
  readonly configFile?: string | URL | undefined;
  /** The default is `AWS_SHARED_CREDENTIALS_FILE`, else `~/.aws/credentials`. */
  readonly credentialsFile?: string | URL | undefined;
  /** Whether to read as botocore and the AWS CLI do (`'aws'`, the default) or as the SDKs do. */
  readonly dialect?: 'aws' | 'aws-sdk' | undefined;
}

/** Reads the two AWS files. A missing one is empty. */
export function readAwsConfig(options: AwsOptions = {}): Promise<AwsConfig> {
  return runLater(reading(options));
}

/** `readAwsConfig` for a program that may block. */
export function readAwsConfigSync(options: AwsOptions = {}): AwsConfig {
  return runNow(reading(options));
}

/** Locks, reads, edits and saves the two AWS files. A new one gets mode 0600. Resolves to whether it wrote any. */
export function editAwsConfig(edit: (aws: AwsConfig) => unknown, options: AwsOptions = {}): Promise<boolean> {
  return runLater(editing(edit, options));
}

/** `editAwsConfig` for a program that may block. `edit` must not be async. */
export function editAwsConfigSync(edit: (aws: AwsConfig) => unknown, options: AwsOptions = {}): boolean {
  return runNow(editing(edit, options));
}

function* reading(options: AwsOptions): Work<AwsConfig> {
  const paths = pathsOf(options);
  const contents = [];
  for (const request of requestsFor(paths, options)) contents.push(yield* readFile(request.path, request));
  return configOf(paths, contents, options);
}

function* editing(edit: (aws: AwsConfig) => unknown, options: AwsOptions): Work<boolean> {
  const paths = pathsOf(options);
  const { lockTimeout, inPlace } = options;
  return yield* transact(requestsFor(paths, options), { lockTimeout, inPlace }, function* (found) {
    const contents = found.map(({ bytes }) => bytes);
    const aws = configOf(paths, contents, options);
    yield* callEdit(edit, aws);
    return [aws.credentials, aws.config].map(bytesToSave);
  });
}

function requestsFor(paths: readonly string[], { limits }: AwsOptions): Request[] {
  return paths.map((path) => ({ path, create: true, limit: resolveLimits(limits).bytes, ignoresFolder: true }));
}

/** The credentials come first and so are saved first: if a crash falls between the two, no secret is lost. */
function pathsOf(options: AwsOptions): [credentials: string, config: string] {
  const fileOptions = ['dialect', 'encoding', 'limits', 'style', 'lockTimeout', 'inPlace'] as const;
  const { configFile, credentialsFile } = checkOptions(options, ['configFile', 'credentialsFile', ...fileOptions]);
  const { AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE } = process.env;
  const find = (given: string | URL | undefined, variable: string | undefined, name: string): string =>
    expandPath(given === undefined ? variable || join('~', '.aws', name) : pathOf(given));
  const credentials = find(credentialsFile, AWS_SHARED_CREDENTIALS_FILE, 'credentials');
  return [credentials, find(configFile, AWS_CONFIG_FILE, 'config')];
}

function configOf(paths: readonly string[], contents: (Uint8Array | undefined)[], options: AwsOptions): AwsConfig {
  const { dialect: name = 'aws', style, limits } = options;
  const dialect = [aws, awsSdk].find((one) => one.name === name);
  if (!dialect) throw invalidArgument('dialect must be aws or aws-sdk');
  const encoding = resolveEncoding(options.encoding);
  const read = (index: number, path: string): Document =>
    new Document(
      load(contents[index] ?? new Uint8Array(), { dialect, encoding, source: paths[index], style, limits }, path),
    );
  return new AwsConfig(read(1, '.aws/config'), read(0, '.aws/credentials'));
}
