import { fork, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import promises from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { editFile, readDocument, writeDocument } from '../../src/node/index.ts';
import { PROJECT, rejected, scratch } from '../support/basics.js';
import { testWith } from '../support/needs.js';
import { put } from '../support/project.js';

const TEXT = '[main]\ncount = 0\n';
const file = (text = TEXT) => put(scratch(), 'app.ini', text);
const read = (path) => readFileSync(path, 'utf8');
const bump = (doc) => doc.set('main', 'count', 1);
const assertAlone = (path, text) => assert.equal([read(path), readdirSync(dirname(path))], [text, ['app.ini']]);
const editor = (...args) =>
  fork(join(PROJECT, 'test/node/editor.js'), args, { execArgv: [], env: { ...process.env, NODE_V8_COVERAGE: '' } });

async function kill(child) {
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** Runs `action` while one function of the file system is replaced, to stage faults that need privileges or luck. */
async function whileReplaced(name, replacement, action) {
  const original = promises[name];
  promises[name] = (...args) => replacement(original, ...args);
  syncBuiltinESMExports();
  try {
    return await action();
  } finally {
    promises[name] = original;
    syncBuiltinESMExports();
  }
}
const failWith = (code) => () => Promise.reject(Object.assign(new Error(code), { code }));

test('a save keeps the mode, the owner and the symlink', async () => {
  const target = file();
  chmodSync(target, 0o640);
  if (process.getuid() === 0) chownSync(target, 1234, 4321);
  const before = statSync(target);
  const link = join(scratch(), 'link.ini');
  symlinkSync(target, link);
  assert.is(await editFile(pathToFileURL(link), bump), true);
  const { mode, uid, gid } = statSync(target);
  assert.equal([mode, uid, gid, lstatSync(link).isSymbolicLink()], [before.mode, before.uid, before.gid, true]);
  assertAlone(target, '[main]\ncount = 1\n');
});

test('nothing is written if nothing changed', async () => {
  const path = file();
  const { ino } = statSync(path);
  assert.equal(
    [
      await editFile(path, (doc) => doc.set('main', 'count', 0)),
      await writeDocument(path, parse(TEXT)),
      statSync(path).ino,
    ],
    [false, false, ino],
  );
});

test('a new file is private, gets its folder, and may lie behind a link', async () => {
  const folder = scratch();
  symlinkSync('deep/new.ini', join(folder, 'link.ini'));
  assert.is((await rejected(editFile(join(folder, 'link.ini'), bump))).code, 'io');
  await editFile(join(folder, 'link.ini'), bump, { create: true });
  await writeDocument(join(folder, 'open.ini'), parse(TEXT), { mode: 0o644 });
  assert.equal(
    ['deep', 'deep/new.ini', 'open.ini'].map((name) => statSync(join(folder, name)).mode & 0o777),
    [0o700, 0o600, 0o644],
  );
  assert.ok(lstatSync(join(folder, 'link.ini')).isSymbolicLink());
});

test('the new content is never in a file that others can read early', async () => {
  const path = file();
  chmodSync(path, 0o600);
  const modes = [];
  const spy = async (open, name, ...rest) => {
    const handle = await open(name, ...rest);
    if (name.endsWith('.new')) modes.push((await handle.stat()).mode & 0o777);
    return handle;
  };
  await whileReplaced('open', spy, () => editFile(path, bump));
  assert.equal(modes, [0o600]);
});

test('a change by someone else is a conflict', async () => {
  const path = file();
  const doc = await readDocument(path);
  for (const count of [1, 2]) assert.ok(doc.set('main', 'count', count) && (await writeDocument(path, doc)));
  writeFileSync(path, TEXT);
  assert.is((await rejected(writeDocument(path, doc))).code, 'conflict');
  assert.is((await rejected(editFile(path, (other) => bump(other) && writeFileSync(path, 'theirs')))).code, 'conflict');
  assertAlone(path, 'theirs');
});

test('a callback that throws leaves the file as it was', async () => {
  const path = file();
  const failure = new Error('mine');
  assert.is(await editFile(path, async (doc) => bump(doc) && Promise.reject(failure)).catch((error) => error), failure);
  assertAlone(path, TEXT);
});

test('a write that fails half way leaves the file as it was', () => {
  const path = file(`${TEXT}${'; padding\n'.repeat(1000)}`);
  const script = `ulimit -f 4; trap '' XFSZ; exec "$0" dist/cli.js set "$1" main count 1`;
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, path], {
    cwd: PROJECT,
    encoding: 'utf8',
    env: { ...process.env, NODE_V8_COVERAGE: '' },
  });
  assert.equal([status, /cannot write the file/.test(stderr)], [4, true]);
  assertAlone(path, `${TEXT}${'; padding\n'.repeat(1000)}`);
});

for (const [operation, code, words] of [
  ['rename', 'EBUSY', 'bind mount'],
  ['writeFile', 'EROFS', 'is read-only'],
  ['access', 'EACCES', 'permission is denied'],
]) {
  test(`where a file cannot be replaced, the error says ${words}`, async () => {
    const path = file();
    const error = await whileReplaced(operation, failWith(code), () => rejected(editFile(path, bump)));
    assert.equal([error.code, error.message.includes(words)], ['io', true], error.message);
    assertAlone(path, TEXT);
  });
}

test('a file system without hard links can be locked too', async () => {
  const path = file();
  await whileReplaced('link', failWith('EPERM'), () =>
    editFile(path, (doc) => bump(doc) && assert.match(read(`${path}.lock`), `"pid":${process.pid}`)),
  );
  assertAlone(path, '[main]\ncount = 1\n');
});

test('the size is checked before a file is read, and a folder is no file', async () => {
  const path = file();
  truncateSync(path, 2 ** 33);
  for (const attempt of [readDocument(path), editFile(path, bump)].map(rejected))
    assert.is((await attempt).code, 'limit-exceeded');
  mkdirSync(`${path}.d`);
  assert.match((await rejected(readDocument(`${path}.d`))).message, 'it is a folder');
  for (const attempt of [
    () => readDocument(''),
    () => editFile(path),
    () => writeDocument(path, TEXT),
    () => editFile(path, bump, { mode: '600' }),
  ])
    assert.is((await rejected(attempt())).code, 'invalid-argument');
});

test('16 concurrent editors lose no edit, even when they all find a dead lock', async () => {
  const path = file();
  const holder = editor(path, 'hold');
  await once(holder, 'message');
  const exits = Array.from({ length: 16 }, (_, index) => once(editor(path, 'add', `e${index}`), 'exit'));
  await sleep(1000);
  await kill(holder);
  assert.equal(
    (await Promise.all(exits)).map(([code]) => code),
    Array(16).fill(0),
  );
  const doc = await readDocument(path);
  assert.equal(
    [doc.get('main', 'count'), doc.section('added').entries().length, readdirSync(dirname(path))],
    ['48', 48, ['app.ini']],
  );
});

test('a writer killed at any point leaves a whole file, and the next one gets in', async () => {
  const padding = '; padding\n'.repeat(20_000);
  const path = file(`[first]\nround = 0\n${padding}[last]\nround = 0\n`);
  for (let attempt = 0; attempt < 20; attempt++) {
    const writer = editor(path, 'loop');
    await once(writer, 'message');
    await sleep(attempt * 3);
    await kill(writer);
    const round = parse(read(path)).get('first', 'round');
    assert.ok(read(path) === `[first]\nround = ${round}\n${padding}[last]\nround = ${round}\n`);
    await editFile(path, () => {}, { lockTimeout: 0 });
    assert.equal(readdirSync(dirname(path)), ['app.ini']);
  }
});

test('a lock that is not known to be dead is named and left alone', async () => {
  const path = file();
  let ours;
  await editFile(path, () => (ours = JSON.parse(read(`${path}.lock`))));
  for (const content of [
    '',
    '[main]\n',
    JSON.stringify(ours),
    JSON.stringify({ ...ours, pid: 2 ** 22 + 1, machine: 'elsewhere' }),
  ]) {
    writeFileSync(`${path}.lock`, content);
    const error = await rejected(editFile(path, bump, { lockTimeout: 30 }));
    assert.equal([error.code, error.message.includes('app.ini.lock'), read(`${path}.lock`)], ['locked', true, content]);
  }
  // The process id is in use, but by a process that started at another time.
  writeFileSync(`${path}.lock`, JSON.stringify({ ...ours, started: '1' }));
  if (ours.started) assert.ok(await editFile(path, bump, { lockTimeout: 0 }));
});

testWith(test, ['git'], 'git and inikeep exclude each other', async () => {
  const path = file();
  const git = (key) => spawnSync('git', ['config', '--file', path, key, '1']).status === 0;
  await editFile(path, () => assert.not(git('main.during')));

  const script = 'for n in $(seq 30); do until git config --file "$0" git.k$n 1 2>/dev/null; do :; done; done';
  const finished = once(spawn('sh', ['-c', script, path]), 'exit');
  for (let count = 1; count <= 30; count++)
    await editFile(path, (doc) => doc.set('ours', `k${count}`, 1), { dialect: 'git' });
  await finished;
  const object = (await readDocument(path, { dialect: 'git' })).toObject();
  assert.equal(
    [object.git, object.ours].map((keys) => Object.keys(keys).length),
    [30, 30],
  );
});

test.run();
