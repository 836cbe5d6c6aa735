import childProcess, { execFileSync, spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editFile, editFileSync, readDocument, readDocumentSync } from '../../src/node/index.ts';
import { caught, scratch } from '../support/basics.js';
import { testWith } from '../support/needs.js';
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

test.run();
