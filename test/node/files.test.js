import { spawnSync } from 'node:child_process';
import fs, {
  chmodSync,
  chownSync,
  closeSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import promises from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { editFileSync } from '../../src/node/index.ts';
import { caught, PROJECT, rejected, scratch } from '../support/basics.js';
import { testWith } from '../support/needs.js';
import { output } from '../support/project.js';
import { assertAlone, bump, BUMPED, failWith, file, FORMS, read, TEXT, whileReplaced } from './support.js';

for (const [form, { editFile, readDocument, writeDocument }] of Object.entries(FORMS)) {
  testWith(test, ['posix'], `${form}: a save keeps the mode, the owner and the symlink`, async () => {
    const target = file();
    chmodSync(target, 0o640);
    if (process.getuid() === 0) chownSync(target, 1234, 4321);
    const before = statSync(target);
    const link = join(scratch(), 'link.ini');
    symlinkSync(target, link);
    assert.is(await editFile(pathToFileURL(link), bump), true);
    const { mode, uid, gid } = statSync(target);
    assert.equal([mode, uid, gid, lstatSync(link).isSymbolicLink()], [before.mode, before.uid, before.gid, true]);
    assertAlone(target, BUMPED);
  });

  testWith(test, ['setfacl'], `${form}: a save keeps an ACL, and takes none from the folder`, async () => {
    const [own, plain] = [file(), file()];
    for (const path of [own, plain]) chmodSync(path, 0o600);
    output('setfacl', ['-m', 'u:1234:rw', own]);
    chmodSync(plain, 0o640);
    output('setfacl', ['-d', '-m', 'u:1234:rw', dirname(plain)]);
    for (const path of [own, plain]) {
      const before = output('getfacl', ['-p', path]);
      await editFile(path, bump);
      assert.equal([output('getfacl', ['-p', path]), read(path)], [before, BUMPED]);
    }
  });

  test(`${form}: nothing is written if nothing changed`, async () => {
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

  testWith(test, ['posix'], `${form}: a new file is private, gets its folder, and may lie behind a link`, async () => {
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

  test(`${form}: a path whose root is missing is an error`, async () => {
    const [home, folder] = [process.cwd(), scratch()];
    const isWindows = process.platform === 'win32';
    if (!isWindows) [process.chdir, rmSync].forEach((step) => step(folder, { recursive: true }));
    const error = await rejected(editFile(isWindows ? 'Q:\\deep\\app.ini' : 'app.ini', bump, { create: true })).finally(
      () => process.chdir(home),
    );
    assert.match(error.message, 'no such file');
  });

  testWith(test, ['posix'], `${form}: the new content is never in a file that others can read early`, async () => {
    const path = file();
    chmodSync(path, 0o644);
    const modes = [];
    const spy = (open, name, ...rest) => {
      const note = (opened) => (name.endsWith('.new') && modes.push(statSync(name).mode & 0o777), opened);
      const opened = open(name, ...rest);
      return opened instanceof Promise ? opened.then(note) : note(opened);
    };
    await whileReplaced('open', spy, () => editFile(path, bump));
    assert.equal(modes, [0o600]);
  });

  test(`${form}: a clone, and a document that was kept from an edit, know of conflicts too`, async () => {
    const path = file();
    let kept;
    await editFile(path, (doc) => bump((kept = doc)));
    assert.ok(kept.set('main', 'count', 50) && (await writeDocument(path, kept)));
    const copy = (await readDocument(path)).clone();
    writeFileSync(path, 'theirs');
    for (const doc of [kept, copy]) assert.is((await rejected(writeDocument(path, doc))).code, 'conflict');
  });

  test(`${form}: a change by someone else is a conflict`, async () => {
    for (const inPlace of [false, true]) {
      const path = file();
      const doc = await readDocument(path);
      for (const count of [100, 2])
        assert.ok(doc.set('main', 'count', count) && (await writeDocument(path, doc, { inPlace })));
      writeFileSync(path, TEXT);
      assert.is((await rejected(writeDocument(path, doc, { inPlace }))).code, 'conflict');
      assert.is(
        (await rejected(editFile(path, (other) => bump(other) && writeFileSync(path, 'theirs'), { inPlace }))).code,
        'conflict',
      );
      assertAlone(path, 'theirs');
    }
  });

  test(`${form}: a callback that throws leaves the file as it was`, async () => {
    const path = file();
    const failure = new Error('mine');
    const fail = (doc) => {
      bump(doc);
      throw failure;
    };
    assert.is(await editFile(path, fail).catch((error) => error), failure);
    assertAlone(path, TEXT);
  });

  for (const inPlace of [false, true]) {
    testWith(
      test,
      ['posix'],
      `${form}: a write ${inPlace ? 'in place ' : ''}that fails half way leaves the file as it was`,
      () => {
        const path = file();
        const code = `import * as files from './dist/node.js'; await files.editFile${form === 'sync' ? 'Sync' : ''}(process.argv[1], (doc) => doc.set('main', 'count', '1'.repeat(9000)), { inPlace: ${inPlace} })`;
        const script = `ulimit -f 4; trap '' XFSZ; exec "$0" --input-type=module -e "$1" "$2"`;
        const { stderr } = spawnSync('sh', ['-c', script, process.execPath, code, path], {
          cwd: PROJECT,
          encoding: 'utf8',
          env: { ...process.env, NODE_V8_COVERAGE: '' },
        });
        assert.match(stderr, 'app.ini: cannot write the file');
        assertAlone(path, TEXT);
      },
    );
  }

  for (const [operation, code, words, isMended] of [
    ['rename', 'EBUSY', process.platform === 'win32' ? 'keeps it open' : 'bind mount', true],
    ['writeFile', 'EROFS', 'is read-only', true],
    ['access', 'EACCES', 'permission is denied', false],
  ]) {
    test(`${form}: where a file cannot be replaced, the error says ${words}`, async () => {
      const path = file();
      const error = await whileReplaced(operation, failWith(code), () => rejected(editFile(path, bump)));
      assert.equal(
        [error.code, error.message.includes(words), error.message.includes('inPlace')],
        ['io', true, isMended],
        error.message,
      );
      assertAlone(path, TEXT);
      if (isMended)
        assert.ok(await whileReplaced(operation, failWith(code), () => editFile(path, bump, { inPlace: true })));
    });
  }

  test(`${form}: in place, a hard link sees the change, and the lock is held`, async () => {
    const path = file(`${TEXT}long = value\n`);
    const other = join(scratch(), 'other.ini');
    linkSync(path, other);
    assert.match((await rejected(editFile(path, bump))).message, /hard links.*inPlace/);
    await editFile(path, (doc) => doc.delete('main', 'long') && assert.match(read(`${path}.lock`), '"pid"'), {
      inPlace: true,
    });
    assert.is(read(other), TEXT);
    assertAlone(path, TEXT);
  });

  for (const [operation, code, times] of [
    ['link', 'EPERM'],
    ['link', 'EACCES'],
    ['rename', 'EPERM', 3],
    ['unlink', 'EBUSY', 3],
  ]) {
    test(`${form}: ${code} from ${operation} does not stop a save`, async () => {
      const path = file();
      await whileReplaced(operation, failWith(code, times), () =>
        editFile(path, (doc) => bump(doc) && assert.match(read(`${path}.lock`), `"pid":${process.pid}`)),
      );
      assertAlone(path, BUMPED);
    });
  }

  test(`${form}: nor does a file system that refuses to set the mode that a file has`, async () => {
    const path = file();
    chmodSync(path, 0o600);
    const handle = await promises.open(path);
    const places = [
      [Object.getPrototypeOf(handle), 'chmod'],
      [fs, 'fchmodSync'],
    ].map(([holder, key]) => [holder, key, holder[key]]);
    await handle.close();
    for (const [holder, key] of places) holder[key] = failWith('EPERM');
    syncBuiltinESMExports();
    await editFile(path, bump).finally(() => places.forEach(([holder, key, original]) => (holder[key] = original)));
    syncBuiltinESMExports();
    assertAlone(path, BUMPED);
  });

  testWith(test, ['windows'], `${form}: a file that stays open is named as the cause`, async () => {
    const path = file();
    const fd = openSync(path, 'r');
    assert.match(
      (await rejected(editFile(path, bump)).finally(() => closeSync(fd))).message,
      'another program keeps it open',
    );
    assertAlone(path, TEXT);
  });

  test(`${form}: the size is checked before a file is read, and a folder is no file`, async () => {
    const path = file();
    truncateSync(path, 2 ** 27);
    for (const attempt of [() => readDocument(path), () => editFile(path, bump)])
      assert.is((await rejected(attempt())).code, 'limit-exceeded');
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
}

test('a blocking edit refuses an async function, and an edit leaves no listener behind', async () => {
  const path = file();
  const listeners = () => ['exit', 'SIGINT', 'SIGTERM'].map((event) => process.listenerCount(event));
  const before = listeners();
  assert.is(caught(() => editFileSync(path, async (doc) => bump(doc))).code, 'invalid-argument');
  assertAlone(path, TEXT);
  await FORMS.async.editFile(path, bump);
  assert.equal(listeners(), before);
});

test.run();
