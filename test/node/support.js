import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs, { readdirSync, readFileSync } from 'node:fs';
import promises from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join } from 'node:path';
import * as assert from 'uvu/assert';
import * as files from '../../src/node/index.ts';
import { PROJECT, scratch } from '../support/basics.js';
import { put } from '../support/project.js';

export const TEXT = '[main]\ncount = 0\n';
export const BUMPED = '[main]\ncount = 1\n';
export const file = (text = TEXT) => put(scratch(), 'app.ini', text);
export const read = (path) => readFileSync(path, 'utf8');
export const bump = (doc) => doc.set('main', 'count', 1);
export const assertAlone = (path, text) => assert.equal([read(path), readdirSync(dirname(path))], [text, ['app.ini']]);

/** Both forms of the functions behind one interface, so that each test runs on both. */
export const FORMS = {
  async: files,
  sync: Object.fromEntries(
    ['editFile', 'readDocument', 'writeDocument'].map((name) => [
      name,
      async (...args) => files[`${name}Sync`](...args),
    ]),
  ),
};

export function editor(...args) {
  const child = spawn(process.execPath, [join(PROJECT, 'test/node/editor.js'), ...args], {
    env: { ...process.env, NODE_V8_COVERAGE: '' },
  });
  child.stderr.on('data', (text) => console.error(String(text)));
  return Object.assign(child, { ready: once(child.stdout, 'data'), ended: once(child, 'exit') });
}

export function kill(child, signal = 'SIGKILL') {
  child.kill(signal);
  return child.ended;
}

/** Runs `action` while both forms of one call are replaced, to stage faults that need privileges or luck. */
export async function whileReplaced(name, replacement, action) {
  const places = [
    [promises, name],
    [fs, `${name}Sync`],
  ].map(([holder, key]) => [holder, key, holder[key]]);
  for (const [holder, key, original] of places) holder[key] = (...args) => replacement(original, ...args);
  syncBuiltinESMExports();
  try {
    return await action();
  } finally {
    for (const [holder, key, original] of places) holder[key] = original;
    syncBuiltinESMExports();
  }
}

/** A replacement that fails the first `times` calls. */
export const failWith =
  (code, times = Infinity) =>
  (original, ...args) => {
    if (times-- > 0) throw Object.assign(new Error(code), { code });
    return original(...args);
  };
