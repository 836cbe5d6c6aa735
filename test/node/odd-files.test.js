import childProcess, { execFileSync, spawn } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editFile, editFileSync, readDocument, readDocumentSync } from '../../src/node/index.ts';
import { caught, scratch } from '../support/basics.js';
import { find, testWith } from '../support/needs.js';
import { put } from '../support/project.js';

const change = (doc) => doc.set('a', 'k', 2);
const failure = (promise) => promise.then(assert.unreachable, (error) => error);

testWith(test, ['posix'], 'a named pipe is read if it has a writer, and refused if it has none', async () => {
  const path = join(scratch(), 'pipe');
  execFileSync('mkfifo', [path]);
  for (const error of [
    await failure(readDocument(path)),
    await failure(editFile(path, change)),
    caught(() => readDocumentSync(path)),
  ])
    assert.match(error.message, 'named pipe');
  spawn('sh', ['-c', '{ echo "[a]"; sleep 0.1; echo "k = 1"; } > "$0"', path]);
  assert.is((await readDocument(path)).get('a', 'k'), '1');
});

test('a create that fails leaves no folder', async () => {
  const folder = scratch();
  await failure(editFile(join(folder, 'a/b/app.ini'), (doc) => doc.set('a', '=', 1), { create: true }));
  assert.equal(readdirSync(folder), []);
});

testWith(test, ['posix'], 'a name as long as the file system allows can be locked', async () => {
  for (const name of ['窯'.repeat(80), '窯'.repeat(85), `a${'😀'.repeat(60)}`]) {
    const path = put(scratch(), name, '[a]\nk = 1\n');
    assert.ok(await editFile(path, change));
    assert.equal(readdirSync(dirname(path)), [name]);
  }
});

testWith(test, ['setfacl'], "without GNU's cp, a save that would lose or gain an ACL is refused", () => {
  const { spawnSync } = childProcess;
  for (const missing of [['cp'], ['cp', 'ls']]) {
    const [plain, own, inherited] = [0, 1, 2].map(() => put(scratch(), 'app.ini', '[a]\nk = 1\n'));
    execFileSync('setfacl', ['-m', 'u:nobody:rw,g::-', own]);
    execFileSync('setfacl', ['-d', '-m', 'u:nobody:rw', dirname(inherited)]);
    childProcess.spawnSync = (program, ...rest) => spawnSync(missing.includes(program) ? 'false' : program, ...rest);
    syncBuiltinESMExports();
    try {
      assert.ok(editFileSync(plain, change));
      for (const path of [own, inherited]) {
        assert.match(caught(() => editFileSync(path, change)).message, 'inPlace');
        assert.is(readFileSync(path, 'utf8'), '[a]\nk = 1\n');
        assert.ok(editFileSync(path, change, { inPlace: true }));
      }
    } finally {
      childProcess.spawnSync = spawnSync;
      syncBuiltinESMExports();
    }
  }
});

testWith(
  test,
  ['setfacl', 'uutils'],
  "with uutils' cp, which drops an ACL and reports success, the save is refused",
  () => {
    const { spawnSync } = childProcess;
    const path = put(scratch(), 'app.ini', '[a]\nk = 1\n');
    execFileSync('setfacl', ['-m', 'u:nobody:rw,g::-', path]);
    childProcess.spawnSync = (program, ...rest) => spawnSync(program === 'cp' ? find('uutils') : program, ...rest);
    syncBuiltinESMExports();
    try {
      assert.match(caught(() => editFileSync(path, change)).message, 'inPlace');
    } finally {
      childProcess.spawnSync = spawnSync;
      syncBuiltinESMExports();
    }
  },
);

testWith(test, ['setfattr'], 'a save keeps extended attributes, also those of a private file', () => {
  for (const mode of [0o600, 0o644]) {
    const path = put(scratch(), 'app.ini', '[a]\nk = 1\n');
    chmodSync(path, mode);
    execFileSync('setfattr', ['-n', 'user.label', '-v', 'kept', path]);
    assert.ok(editFileSync(path, change));
    assert.is(
      String(execFileSync('getfattr', ['--only-values', '--absolute-names', '-n', 'user.label', path])),
      'kept',
    );
  }
});

testWith(test, ['posix'], 'a new drop-in for MySQL needs a mode, since the server would skip a private one', () => {
  const folder = scratch();
  const path = join(folder, 'mysql/mariadb.conf.d/60-tuning.cnf');
  assert.match(caught(() => editFileSync(path, change, { create: true })).message, 'pass a mode');
  assert.equal(readdirSync(folder), []);
  assert.ok(editFileSync(path, change, { create: true, mode: 0o644 }));
  assert.ok(editFileSync(path, (doc) => doc.set('a', 'k', 3), { create: true }));
});

test.run();
