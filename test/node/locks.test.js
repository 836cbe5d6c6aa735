import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { editFile, editFileSync } from '../../src/node/index.ts';
import { caught, PROJECT, rejected, scratch } from '../support/basics.js';
import { slowTest, testWith } from '../support/needs.js';
import { output, put } from '../support/project.js';
import { assertAlone, bump, BUMPED, editor, file, FORMS, kill, read, TEXT } from './support.js';

slowTest(test, '16 concurrent editors of every form lose no edit, even when they all find a dead lock', async () => {
  const path = file();
  const holder = editor(path, 'async', 'hold');
  await holder.ready;
  const forms = ['async', 'sync', 'async in place', 'sync in place'];
  const editors = Array.from({ length: 16 }, (_, index) => editor(path, forms[index % 4], 'add', `e${index}`));
  await sleep(1000);
  await kill(holder);
  assert.equal(
    (await Promise.all(editors.map(({ ended }) => ended))).map(([code]) => code),
    Array(16).fill(0),
  );
  const doc = parse(read(path));
  assert.equal(
    [doc.get('main', 'count'), doc.section('added').entries().length, readdirSync(dirname(path))],
    ['48', 48, ['app.ini']],
  );
});

for (const [form, { editFile, readDocument }] of Object.entries(FORMS)) {
  slowTest(test, `${form}: a writer killed at any point leaves a whole file, and the next one gets in`, async () => {
    const padding = '; padding\n'.repeat(20_000);
    const path = file(`[first]\nround = 0\n${padding}[last]\nround = 0\n`);
    for (let attempt = 0; attempt < 10; attempt++) {
      const writer = editor(path, form, 'loop');
      await writer.ready;
      await sleep(attempt * 7);
      await kill(writer);
      const round = parse(read(path)).get('first', 'round');
      assert.ok(read(path) === `[first]\nround = ${round}\n${padding}[last]\nround = ${round}\n`);
      await editFile(path, () => {}, { lockTimeout: 0 });
      assert.equal(readdirSync(dirname(path)), ['app.ini']);
    }
  });

  test(`${form}: process.exit during an edit releases the lock and keeps the exit code`, async () => {
    const path = file();
    assert.equal(await editor(path, form, 'exit').ended, [7, null]);
    assertAlone(path, TEXT);
  });

  for (const [signal, host, ending, text] of [
    ['SIGINT', 'handles', [5, null], BUMPED],
    ...(form === 'sync'
      ? []
      : [
          ['SIGINT', 'has no listener', [null, 'SIGINT'], TEXT],
          ['SIGTERM', 'has no listener', [null, 'SIGTERM'], TEXT],
          ['SIGINT', 'uses signal-exit', [null, 'SIGINT'], TEXT],
        ]),
  ]) {
    testWith(
      test,
      ['posix'],
      `${form}: ${signal} ends a program that ${host} as it would without us, and leaves no lock`,
      async () => {
        const path = file();
        const child = editor(path, form, 'hold', host);
        await child.ready;
        assert.equal(await kill(child, signal), ending);
        assertAlone(path, text);
      },
    );
  }

  test(`${form}: a save whose lock is gone stops, and leaves another's lock alone`, async () => {
    const path = file();
    const error = await rejected(editFile(path, (doc) => bump(doc) && writeFileSync(`${path}.lock`, 'theirs')));
    assert.equal([error.code, read(path), read(`${path}.lock`)], ['locked', TEXT, 'theirs']);
  });

  testWith(test, ['windows'], `${form}: 40 saves succeed beside a program that reads the file in a loop`, async () => {
    const path = file();
    const reader = editor(path, form, 'read');
    await reader.ready;
    try {
      for (let count = 1; count <= 40; count++) await editFile(path, (doc) => doc.set('main', 'count', count));
    } finally {
      await kill(reader);
    }
    assertAlone(path, '[main]\ncount = 40\n');
  });

  test(`${form}: a lock that is not known to be dead is named and left alone`, async () => {
    const path = file();
    let ours;
    await editFile(path, () => (ours = JSON.parse(read(`${path}.lock`))));
    for (const content of [
      '',
      '[main]\n',
      JSON.stringify(ours),
      JSON.stringify({ ...ours, pid: 2 ** 22 + 1, machine: 'elsewhere', boot: 'another' }),
    ]) {
      writeFileSync(`${path}.lock`, content);
      const error = await rejected(editFile(path, bump, { lockTimeout: 30 }));
      assert.equal(
        [error.code, error.message.includes('app.ini.lock'), read(`${path}.lock`)],
        ['locked', true, content],
      );
    }
    // The process id is in use, but by a process that started at another time.
    writeFileSync(`${path}.lock`, JSON.stringify({ ...ours, started: '1' }));
    if (ours.started) assert.ok(await editFile(path, bump, { lockTimeout: 0 }));
  });

  testWith(test, ['posix', 'git'], `${form}: git and inikeep exclude each other`, async () => {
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
}

testWith(test, ['posix'], 'Ctrl-C ends a blocking edit at once, and the next edit takes its lock over', async () => {
  const path = file();
  const child = editor(path, 'sync', 'hold');
  await child.ready;
  assert.equal(await kill(child, 'SIGINT'), [null, 'SIGINT']);
  assert.ok(editFileSync(path, bump, { lockTimeout: 0 }));
  assertAlone(path, BUMPED);
});

test('a blocking edit throws at once for a lock that its own program holds', async () => {
  const path = put(scratch(), 'a.ini', 'k = 1\n');
  await editFile(path, () =>
    assert.match(caught(() => editFileSync(path, () => {}, { lockTimeout: 1e9 })).message, 'this program holds'),
  );
});

const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('the lock of a terminated worker is taken over, also after the host has got another name', async () => {
  const path = put(scratch(), 'a.ini', 'k = 1\n');
  const code = `require(${JSON.stringify(join(PROJECT, 'dist/node.cjs'))}).editFile(${JSON.stringify(path)}, () =>
    new Promise(() => setInterval(() => require('node:worker_threads').parentPort.postMessage('locked'), 5)))`;
  const worker = new Worker(code, { eval: true, execArgv: [] });
  await once(worker, 'message');
  await worker.terminate();
  writeFileSync(`${path}.lock`, readFileSync(`${path}.lock`, 'utf8').replace('"machine":"', '"machine":"old-'));
  assert.ok(await editFile(path, (doc) => doc.set('', 'k', 2), { lockTimeout: 100 }));
});

onLinux("a save works under Node's permission model, or names the flag that it lacks", () => {
  const folder = scratch();
  const path = put(folder, 'a.ini', 'k = 1\n');
  const code = `require(${JSON.stringify(join(PROJECT, 'dist/node.cjs'))}).editFile(${JSON.stringify(path)}, (doc) => doc.set('', 'k', 2))
    .then(console.log, (error) => console.log(error.message))`;
  const model = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  const run = (...flags) => output(process.execPath, [model, '--allow-fs-read=*', ...flags, '-e', code]);
  assert.match(run(), '--allow-fs-write');
  assert.is(run(`--allow-fs-write=${folder}/*`), 'true\n');
});

test('the error for a missing file names create', async () => {
  assert.match((await rejected(editFile(join(scratch(), 'a.ini'), () => {}))).message, 'create');
});

test.run();
