import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as assert from 'uvu/assert';
import { builtIn } from '../../src/main/built-in.ts';
import { IniError, parse } from '../../src/index.ts';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

export const DIALECTS = Object.keys(builtIn);

const SCRATCH = mkdtempSync(join(tmpdir(), 'inikeep-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

/** A new empty folder that goes when the tests end. */
export const scratch = () => mkdtempSync(join(SCRATCH, 't'));

/** The environment from before it was pointed at scratch files; only npm gets it, to find its cache. */
export const USER_ENV = { ...process.env };

const home = scratch();
Object.assign(process.env, {
  HOME: home,
  USERPROFILE: home,
  XDG_CONFIG_HOME: join(home, '.config'),
  AWS_CONFIG_FILE: join(home, 'aws-config'),
  AWS_SHARED_CREDENTIALS_FILE: join(home, 'aws-credentials'),
  AWS_EC2_METADATA_DISABLED: 'true',
});

/** Whether the slow tests run too, as they do under `.ci/run`. */
export const isFullRun = Boolean(process.env.FULL_RUN);

/** For a property that holds for each of many dialects, `npm test` takes a share of the runs. */
export const seededShare = (runs) => seeded(isFullRun || process.env.RUNS ? runs : Math.ceil(runs / 8));

/** fast-check's settings. `npm run fuzz` multiplies the runs and picks another seed. */
export function seeded(runs) {
  return {
    seed: Number(process.env.SEED ?? 1),
    numRuns: runs * Number(process.env.RUNS ?? 1),
    includeErrorInReport: true,
  };
}

/** The IniError that `action` throws. */
export function caught(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof IniError) return error;
    throw error;
  }
  assert.unreachable('expected an IniError');
}

/** The IniError that `promise` rejects with. */
export async function rejected(promise) {
  const error = await promise.then(
    () => assert.unreachable('expected an IniError'),
    (reason) => reason,
  );
  if (!(error instanceof IniError)) throw error;
  return error;
}

/** Checks the text after `change`. */
export function edits(dialect, before, change, after) {
  const doc = parse(before, typeof dialect === 'string' || dialect.name ? { dialect } : dialect);
  change(doc);
  assert.fixture(doc.toString(), after);
  assert.is(applyEdits(before, doc.edits()), after);
}

/** Checks that `change` throws `code` and changes nothing. */
export function refuses(dialect, text, change, code) {
  const doc = parse(text, { dialect });
  const error = caught(() => change(doc));
  assert.is(error.code, code, error.message);
  assert.is(doc.toString(), text);
  return error;
}

export function applyEdits(text, changes) {
  return changes.reduceRight(
    (result, { start, end, text: added }) => result.slice(0, start) + added + result.slice(end),
    text,
  );
}

/** Diagnostics as `severity code line` strings. */
export function findings(dialect, input, options) {
  return parse(input, { dialect, ...options }).diagnostics.map(
    ({ severity, code, line }) => `${severity} ${code} ${line}`,
  );
}

export const hasErrors = (doc) => doc.diagnostics.some(({ severity }) => severity === 'error');

export const warns = (doc, ...codes) =>
  doc.diagnostics.some(({ severity, code }) => severity === 'warning' && codes.includes(code));
