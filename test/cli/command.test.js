import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, linkSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { unifiedDiff } from '../../src/jobs/unified-diff.ts';
import { main } from '../../src/cli/main.ts';
import { parse } from '../../src/index.ts';
import { PROJECT, scratch, seeded } from '../support/basics.js';
import { awkwardFile } from '../support/files.js';
import { testWith } from '../support/needs.js';
import { apply, randomEdits } from '../laws/arguments.js';
import { put } from '../support/project.js';

const TEXT = 'top = 1\n\n[a]\nk = 1 ; why\nk = 2\n;off = 3\n\n[P]\nid = x\n\n[P]\nid = y\n';

/** Runs the command on a new file, which the argument `F` stands for. */
async function run(args, { text = TEXT, name = 'app.ini', stdin = '', isTTY = false, env = {} } = {}) {
  const path = text === null ? join(scratch(), name) : put(scratch(), name, text);
  const printed = { out: '', err: '' };
  const stream = (key) => ({
    isTTY,
    write: (data) => (printed[key] += Buffer.from(data).toString().replaceAll(path, name)),
  });
  const words = (Array.isArray(args) ? args : args.split(' ')).map((word) => (word === 'F' ? path : word));
  const exit = await main(words, {
    stdin: Readable.from([Buffer.from(stdin)]),
    stdout: stream('out'),
    stderr: stream('err'),
    env,
  });
  return { exit, ...printed, file: existsSync(path) ? readFileSync(path, 'utf8') : null };
}

for (const [args, out] of [
  ['get F a k', '2\n'],
  ['get F a k --all', '1\n2\n'],
  ['get F a k --items', '1\n2\n'],
  ['fmt F --check', ''],
  ['get F  top', '1\n'],
  ['get F P id --where id=x', 'x\n'],
  ['list F', 'a\nP\nP\n'],
  ['list F a', 'k\n'],
  ['json F', `${JSON.stringify({ '': { top: '1' }, a: { k: '2' }, P: { id: 'y' } }, null, 2)}\n`],
  ['check F', ''],
  ['get F a --format json', '{\n  "k": "2"\n}\n'],
  ['get F P --format sh --where id=x', "id='x'\n"],
  ['get F a none --missing-ok', ''],
  ['get F a k --all --rule inlineComments=#', '1 ; why\n2\n'],
  [
    'json F --arrays',
    `${JSON.stringify({ '': { top: '1' }, a: { k: ['1', '2'] }, P: [{ id: 'x' }, { id: 'y' }] }, null, 2)}\n`,
  ],
  ['set F a k 2 --diff', ''],
  [
    'set F P id z --diff --where id=y',
    '--- app.ini\n+++ app.ini\n@@ -9,4 +9,4 @@\n id = x\n \n [P]\n-id = y\n+id = z\n',
  ],
  ['--version', `${JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8')).version}\n`],
]) {
  test(`inikeep ${args} prints and writes nothing`, async () =>
    assert.equal(await run(args), { exit: 0, out, err: '', file: TEXT }));
}

for (const [args, from, to, options] of [
  ['set F a k -5', 'k = 2', 'k = -5'],
  ['set F a k -- --fast', 'k = 2', 'k = --fast'],
  ['set F a k --stdin', 'k = 2', 'k = s3cret', { stdin: 's3cret\r\n' }],
  ['set F P n 1 --where id=x', 'id = x\n', 'id = x\nn = 1\n'],
  ['delete F a k', 'k = 1 ; why\nk = 2\n', ''],
  ['delete F P --where id=x', '[P]\nid = x\n\n', ''],
  ['comment F P id --where id=y', 'id = y', ';id = y'],
  ['uncomment F a off', ';off', 'off'],
  ['uncomment F a k', '', ''],
  ['set F P id z --all', 'id = x\n\n[P]\nid = y', 'id = z\n\n[P]\nid = z'],
  ['comment-defaults F -', 'top = 1', ';top = 1', { stdin: 'top=1\n[a]\nk=2\n' }],
  ['fmt F --sort', /[^]*/, '[a]\nk = 1\nn = 2\n\n[b]\nk = 3\n', { text: '[b]\nk=3\n[a]\nk = 1\nn = 2  \n' }],
  ['fmt F --align', 'k =', 'k    =', { text: '[a]\nk = 1\nlong = 2\n' }],
  ['check F --fix', '\n[a]\nk = 2', 'k = 2', { name: 'setup.cfg', text: '[a]\nn = 1\n\n[a]\nk = 2\n' }],
  ['add F options packages c', 'a, b', 'a, b, c', { name: 'setup.cfg', text: '[options]\npackages = a, b\n' }],
  ['set F a k 3 --existing --in-place', 'k = 2', 'k = 3'],
  ['add F a k 3', 'k = 2\n', 'k = 2\nk = 3\n'],
  ['add F a k 3 --separator ,', 'k = 2', 'k = 2,3'],
  ['add F a off 3', ';off', 'off'],
  ['remove F a k 1', 'k = 1 ; why\n', ''],
  ['remove F a k 9 --missing-ok', '', ''],
  ['comment F a k 2', 'k = 2', ';k = 2'],
  ['uncomment F a off 3', ';off', 'off'],
  ['comment F P --where id=y', '[P]\nid = y', ';[P]\n;id = y'],
  ['uncomment F b', ';[b]\n;k = 1\n', '[b]\nk = 1\n', { text: `${TEXT};[b]\n;k = 1\n` }],
  ['rename F a k n', 'k = 1 ; why\nk = 2', 'n = 1 ; why\nn = 2'],
  ['rename F a b', '[a]', '[b]'],
  ['merge F - --keep', 'k = 2\n', 'k = 2\n; new\nn = 1\n', { stdin: '[a]\nk=9\n# new\nn=1\n' }],
]) {
  test(`inikeep ${args} edits`, async () =>
    assert.equal(await run(args, options), {
      exit: 0,
      out: '',
      err: '',
      file: (options?.text ?? TEXT).replace(from, to),
    }));
}

for (const [exit, args, words] of [
  [1, 'get F a none', 'no active key none'],
  [1, 'delete F none', 'no section [none]'],
  [1, 'uncomment F a none', 'none'],
  [1, 'set F P id z --where id=q', '--where'],
  [1, 'set F a new 1 --existing', 'no active key new'],
  [1, 'remove F a k 9', 'no such item'],
  [1, 'rename F  none x', 'before the first header'],
  [1, 'uncomment F none', 'no section [none]'],
  [2, '--set F a k 1', "crudini's; use inikeep set"],
  [2, 'get F a --format xml', 'json or sh'],
  [2, 'set F a k 1 --mode rw', 'octal'],
  [2, 'get F a k --rule nonsense=1', 'nonsense'],
  [2, 'frobnicate', 'expected a command'],
  [2, 'get F a', 'usage: inikeep get FILE SECTION KEY'],
  [2, 'get F a k --diff', 'get takes no --diff'],
  [2, 'set F a k -hunter2', 'unknown option; put --'],
  [2, 'get F a k --where x', 'KEY=VALUE'],
  [2, 'get F a k --dialect toml', 'unknown dialect'],
  [2, 'set - a k --stdin', 'both'],
  [2, 'check', 'usage'],
  [3, ['set', 'F', 'a', 'k', '1\n[admin]'], 'line break'],
  [3, 'json F --dialect python', 'app.ini:1:1: top: configparser needs a [section]'],
  [3, 'set F a new 1 --dialect python', 'app.ini:1:1'],
  [4, 'get missing.ini a k', 'no such file'],
  [4, 'set missing.ini a k 1', '--create'],
]) {
  test(`inikeep ${args} exits with ${exit}`, async () => {
    const result = await run(args);
    assert.equal([result.exit, result.out, result.file], [exit, '', TEXT]);
    assert.match(result.err, words);
  });
}

test('an edit that may not be what was meant gets a warning', async () => {
  assert.match((await run('set F P id z')).err, '2 sections have this name');
  const { err, file } = await run('set F a bare');
  assert.equal([/no VALUE/.test(err), file], [true, TEXT.replace('k = 2\n', 'k = 2\nbare\n')]);
});

test('fmt --check names the file, and neither it nor a file with an error is written', async () => {
  const text = '[a]\nk = 1\nn = 2\nm=3\n';
  assert.equal(await run('fmt F --check', { text }), { exit: 1, out: 'app.ini\n', err: '', file: text });
  const { exit, file } = await run('fmt F', { name: 'setup.cfg', text: `${text}k = 4\n` });
  assert.equal([exit, file], [3, `${text}k = 4\n`]);
});

test('--verbose says whether the file changed', async () => {
  assert.is((await run('set F a k 2 --verbose')).err, 'app.ini: unchanged\n');
  assert.is((await run('set F a k 3 --verbose')).err, 'app.ini: changed\n');
});

test('list shows control characters as escapes', async () => {
  for (const args of ['list F', ['list', 'F', 'a\x1b[2']]) {
    const { out } = await run(args, { text: '[a\x1b[2]\nk\x07 = 1\n' });
    assert.match(out, /^[ -~]*\\[ -~]*\n$/);
  }
});

test('rename follows the references in the other AWS file, unless that has the profile too', async () => {
  const role = '[profile role]\nsource_profile = a\n';
  for (const [before, after] of [
    [role, role.replace('= a', '= c')],
    [`[profile a]\n${role}`, `[profile a]\n${role}`],
  ]) {
    const config = put(scratch(), '.aws/config', before);
    const credentials = put(join(config, '..'), 'credentials', '[a]\naws_access_key_id = i\n');
    const { exit, err } = await run(['rename', credentials, 'a', 'c']);
    assert.equal([exit, readFileSync(config, 'utf8')], [0, after]);
    assert.match(err, config);
  }
});

test('check --fix writes nothing beside conflict markers, and names each key that it switches off', async () => {
  const text = '[a]\n<<<<<<< ours\nk = 1\n=======\nk = 2\n>>>>>>> theirs\n';
  const conflict = await run('check F --fix', { name: 'tox.ini', text });
  assert.equal([conflict.exit, conflict.file], [3, text]);
  assert.match(conflict.err, 'nothing was changed');
  assert.is((await run('check - --fix --dialect tox', { stdin: text })).out, '');
  const mended = await run('check F --fix', { name: 'tox.ini', text: '[a]\nk = 1\nj = 1\n[a]\nk = 2\n' });
  assert.match(mended.err, /^tox.ini: warning: \[a\] k on line 2 is now commented out[^\n]*\n$/);
});

test('a bare marker is refused where the reader is unknown', async () => {
  for (const command of ['set F a new p#w', 'add F a new p;w']) {
    const { exit, err, file } = await run(command);
    assert.equal([exit, file], [3, TEXT]);
    assert.match(err, /pass --dialect ini .* --dialect literal .* --raw/);
  }
  assert.is((await run('set - a new p#w', { stdin: TEXT })).exit, 3);
  assert.match((await run('set F a new p#w --dialect ini')).file, 'new = p#w');
});

test('rename keeps an AWS profile a profile, and follows references to it', async () => {
  const text = '[profile a]\nregion = x\n\n[profile b]\nsource_profile = a\n';
  const { file } = await run(['rename', 'F', 'profile a', 'c'], { name: '.aws/config', text });
  assert.is(file, text.replace('profile a', 'profile c').replace('= a', '= c'));
});

test('the dialect follows the name, and a file can be created', async () => {
  assert.is(
    (await run('set F default s3 9 --sub size --create', { text: null, name: '.aws/config' })).file,
    '[default]\ns3 =\n  size = 9\n',
  );
  const { out, file } = await run('set F a k 1 --create --diff', { text: null, name: '.gitconfig' });
  assert.equal([out.split('\n').slice(2), file], [['@@ -0,0 +1,2 @@', '+[a]', '+\tk = 1', ''], null]);
});

test('in php.ini, a keyword stays one, and an expression needs --raw', async () => {
  const php = { name: 'php.ini', text: '[a]\nk = On\n' };
  assert.is((await run('set F a k Off', php)).file, '[a]\nk = Off\n');
  assert.is((await run('set F a k E_ALL --raw', php)).file, '[a]\nk = E_ALL\n');
  assert.match((await run('set F a k E_ALL', php)).err, 'use --raw');
});

test('an invalid file can be mended one fault at a time', async () => {
  const { exit, file } = await run('delete F a x', { name: 'setup.cfg', text: '[a]\nx=1\nx=2\ny=1\ny=2\n' });
  assert.equal([exit, file], [0, '[a]\ny=1\ny=2\n']);
});

test('a dash filters, and passes its input on if there is nothing to change', async () => {
  assert.equal(await run('set - a k 3', { stdin: '[a]\r\nk=1\r\n', text: null }), {
    exit: 0,
    out: '[a]\r\nk=3\r\n',
    err: '',
    file: null,
  });
  const { exit, out } = await run('delete - a x', { stdin: '[a]\n' });
  assert.equal([exit, out], [1, '[a]\n']);
});

test('check prints places and excerpts, in colour only on a terminal', async () => {
  const bad = { name: '.aws/config', text: '[default]\njunk\nk = v # c\n' };
  const { exit, out, err } = await run('check F', bad);
  assert.equal(
    [exit, out],
    [3, '.aws/config:2:1: error: [default]: expected a key, then = or :, then its value\n  2 | junk\n    | ^^^^\n'],
  );
  assert.match(err, /^\.aws\/config:3:5: warning: /);
  assert.match((await run('check F', { ...bad, isTTY: true })).out, '\x1b[31merror');
  assert.is((await run('check F', { ...bad, isTTY: true, env: { NO_COLOR: '1' } })).out, out);
  assert.is((await run('check missing.ini F', bad)).exit, 4);
});

test('json gives the clean result for a file as people save it, or names the cause', async () => {
  const clean = '[main]\n\tname = é\n';
  const json = (text, options = '') => run(`json F --dialect git${options}`, { text });
  const { out } = await json(clean);
  for (const text of [`\ufeff${clean}`, Buffer.from(`\ufeff${clean}`, 'utf16le'), clean.replaceAll('\n', ' \r\n')])
    assert.is((await json(text)).out, out);
  assert.is((await json(Buffer.from(clean, 'latin1'), ' --encoding windows-1252')).out, out);
  for (const [text, cause] of [
    [Buffer.from(clean, 'latin1'), '--encoding'],
    [Buffer.from(clean, 'utf16le'), 'UTF-16'],
    [clean.replaceAll('\n', '\r'), 'lone CR'],
    [clean.replace('= ', '=\xa0'), 'no-break space'],
  ]) {
    assert.match((await json(text)).err, cause);
  }
});

test('help fits one screen, and each verb has its own', async () => {
  const { out } = await run('--help');
  assert.match(out, /Examples\n {2}inikeep set/);
  assert.ok(out.trimEnd().split('\n').length <= 24 && out.split('\n').every((line) => line.length <= 80));
  for (const [, verb] of out.matchAll(/^ {2}([\w-]+) FILE/gm))
    assert.match((await run(`${verb} --help`)).out, new RegExp(`^inikeep ${verb} FILE[^]*--dialect`));
});

test('tree shows each node with its line, and no secret', async () => {
  const { out } = await run('tree F', { text: '; c\n[a]\npassword = x\n' });
  assert.fixture(out, '1  comment ; c\n2  section [a]\n3    entry password = ***\n');
});

test('a message names the option of the command', async () => {
  assert.match((await run('set F a k 1 --dialect ini', { text: '[a]\nk =\n  x y\n' })).err, '--rule continuation=none');
});

testWith(test, ['posix'], 'what --format sh prints is safe to eval, and --mode is that of a new file', async () => {
  const value = `it's $(echo no) \`echo no\` \\ "x"`;
  const { out } = await run('get F a --format sh --dialect python', { text: `[a]\nk = ${value}\n  more\n` });
  assert.is(spawnSync('sh', ['-c', 'eval "$0"; printf %s "$k"', out], { encoding: 'utf8' }).stdout, `${value}\nmore`);
  assert.equal(
    await run('get F a --format sh', { text: '[a]\nok = 1\n$(x) = 1\n' }).then(({ exit, out: printed }) => [
      exit,
      printed,
    ]),
    [3, ''],
  );
  const path = join(scratch(), 'new.ini');
  await run(['set', path, 'a', 'k', '1', '--create', '--mode', '644']);
  assert.is(statSync(path).mode & 0o777, 0o644);
});

test('a closed pipe ends the command quietly', async () => {
  const path = put(scratch(), 'big.ini', '[section]\n'.repeat(100_000));
  const child = spawn(process.execPath, [join(PROJECT, 'dist/cli.js'), 'list', path], {
    env: { ...process.env, NODE_V8_COVERAGE: '' },
  });
  child.stdout.once('data', () => child.stdout.destroy());
  const [errors, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
  assert.equal([errors.join(''), code], ['', 0]);
});

test("a fragment in UTF-8 is not read in the file's encoding", async () => {
  const { out } = await run('merge F - --encoding latin1 --diff', { text: '[a]\n', stdin: '[a]\nz = é\n' });
  assert.match(out, '+z = é\n');
});

test('a filter that mends repeats still fails on another error', async () => {
  const { exit, err } = await run('check - --fix --dialect python', { stdin: '[a]\nx = 1\nx = 2\nbroken\n' });
  assert.equal([exit, err.includes('<stdin>:4:')], [3, true]);
});

test('a rename onto another key is refused, and a missing key is said to be unchanged', async () => {
  assert.match((await run('rename F a old new', { text: '[a]\nold = 1\nnew = 2\n' })).err, 'of the new name already');
  assert.is((await run('rename F a old new', { text: '[a]\nold = 1\n' })).err, '');
  assert.is((await run('delete F a none --missing-ok --verbose')).err, 'app.ini: unchanged\n');
});

test('no message and no JSON holds a character that drives the terminal', async () => {
  assert.match((await run(['get', 'F', 'z\x1b', 'k'])).err, 'z\\u001B');
  assert.match((await run('json F', { text: '[a\x9b]\n' })).out, '"a\\u009B"');
});

testWith(test, ['git'], 'git applies our diffs and gets the edited text', () => {
  const folder = scratch();
  const samples = fc.sample(fc.tuple(awkwardFile('ini'), randomEdits('ini')), seeded(300)).map(([text, ops], index) => {
    const doc = parse(text);
    for (const op of ops) apply(doc, op);
    return {
      path: put(folder, `f${index}`, text),
      after: doc.toString(),
      diff: unifiedDiff(`f${index}`, text, doc.edits()),
    };
  });
  const { status, stderr } = spawnSync('git', ['apply', '-p0', '--whitespace=nowarn', '--unidiff-zero'], {
    cwd: folder,
    input: samples.map(({ diff }) => diff).join(''),
    encoding: 'utf8',
  });
  assert.is(status, 0, stderr);
  for (const { path, after } of samples) assert.is(readFileSync(path, 'utf8'), after);
});

test("a message has the command's words for its cure, and shows the file's own text as it is", async () => {
  const text = "[a]\nuse raw = all: true, dialect: 'ini'\n  x y\n";
  const { err } = await run(['set', 'F', 'a', 'use raw', '1', '--dialect', 'ini'], { text, name: 'all: true.ini' });
  assert.match(err, 'all: true.ini:2:1: [a] use raw: this value seems to go on');
  assert.match(err, '--rule continuation=none');
  assert.match(err, "2 | use raw = all: true, dialect: 'ini'\n");
});

test('the command has words of its own for all advice that names a dialect in code', () => {
  const files = readdirSync(join(PROJECT, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const withAdvice = files.filter((name) =>
    /^(?!\s*(?:\/?\*|\/\/)).*["`][^"`\n]*(?:defineDialect\(|dialect: ')/m.test(
      readFileSync(join(PROJECT, 'src', name), 'utf8'),
    ),
  );
  assert.equal(withAdvice, [join('error', 'cures.ts')]);
});

test('the command names its own options where the library names functions', async () => {
  for (const [args, options, advice] of [
    [
      'get F a k --dialect ini',
      { text: '[a]\nk =\n  x y\n' },
      'if it does, use --dialect python, or leave --dialect out;',
    ],
    ['get F a k --dialect none', {}, 'tuned, which --rule can change'],
    [['remove', 'F', 'a', 'k', 'x,y', '--separator', ','], { text: '[a]\nk = x,y\n' }, 'as get --items prints them'],
  ])
    assert.match((await run(args, options)).err, advice);
});

test('a change is reported only once it is saved', async () => {
  const path = put(scratch(), 'a.ini', '[a]\nk = 1\nk = 2\n');
  linkSync(path, `${path}.link`);
  const { exit, err } = await run(['check', path, '--dialect', 'python', '--fix', '--verbose']);
  assert.equal([exit, /commented out|changed/.test(err)], [4, false]);
});

test.run();
