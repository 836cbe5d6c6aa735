import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, patch, stringify } from '../../src/ini/index.ts';
import { PROJECT, scratch } from '../support/basics.js';
import { output, put } from '../support/project.js';

const FILE =
  '; file\n\n; the name\nname = kiln ; short\n\n; first\n[a]\n  x = 1\n  ; why\n  y = 2\n\n; second\n[b]\nz=3\n';
const LIST = '[a]\n; one\nk[] = 1\n; two\nk[] = 2 ; even\nk[] = 3\n';

for (const [name, before, change, after, options] of [
  [
    'the opening comment does not pass to the next section',
    '; mine\n[a]\nx=1\n\n[b]\ny=1\n',
    (object) => delete object.a,
    '; mine\n\n[b]\ny=1\n',
  ],
  ['a value changes in its line', FILE, (c) => (c.name = 'shop'), FILE.replace('kiln', 'shop')],
  ['a number that reads the same changes nothing', FILE, (c) => (c.a.x = 1), FILE],
  ['a comment moves up where quotes need it to', 'k = a ; why\n', (c) => (c.k = 'a=b'), '; why\nk = "a=b"\n'],
  ['a key without value gets one', 'a = 1\nk ; why\n', (c) => (c.k = false), 'a = 1\nk = false ; why\n'],
  [
    'no part of an old secret stays',
    'password = abc;def\nu = a#b\n',
    (c) => Object.assign(c, { password: 'x', u: 'y' }),
    'password = x\nu = y\n',
  ],
  [
    'a new key is not indented like a continued value',
    '[a]\nr =\n    b>=1\n',
    (c) => (c.a.k = 1),
    '[a]\nr =\n    b>=1\nk=1\n',
  ],
  ['a new key copies its neighbour', FILE, (c) => (c.a.n = true), FILE.replace('y = 2\n', 'y = 2\n  n = true\n')],
  [
    'unless an option says otherwise',
    '[a]\nb=1\nd=1',
    (c) => (c.a.c = 2),
    '[a]\nb=1\nc = 2\nd=1',
    { whitespace: true, sort: true },
  ],
  ['a last line gets its line end', 'a=1\r\nb=2', (c) => (c.c = 3), 'a=1\r\nb=2\r\nc=3\r\n'],
  [
    'the first root key goes above the first section',
    '; file\n\n; a\n[a]\nx=1\n',
    (c) => (c.k = 1),
    '; file\n\nk=1\n\n; a\n[a]\nx=1\n',
  ],
  ['a deleted key leaves its comment', FILE, (c) => delete c.a.y, FILE.replace('  y = 2\n', '')],
  ['a deleted section takes its comments', FILE, (c) => delete c.a, FILE.replace(/; first[^]*2\n\n/, '')],
  ['and the last ones their blank line', FILE, (c) => delete c.a && delete c.b, FILE.replace(/\n; first[^]*/, '')],
  ['a fence outlives it', 'k=1\n; BEGIN x\n[a]\nx=1\n; END x\n', (c) => delete c.a, 'k=1\n; BEGIN x\n; END x\n'],
  ['a replaced section is compared by value', FILE, (c) => (c.a = { y: '2', x: '9' }), FILE.replace('x = 1', 'x = 9')],
  ['a section from another parse is added', 'k = 1\n', (c) => (c.b = parse(FILE).b), 'k = 1\n\n[b]\nz = 3\n'],
  [
    'a section comes before its subsections',
    'k=1\n\n; c\n[a.b.c]\nx=1\n',
    (c) => (c.a.b.y = 2),
    'k=1\n\n[a.b]\ny=2\n\n; c\n[a.b.c]\nx=1\n',
  ],
  [
    'reordered items take their comments',
    LIST,
    (c) => c.a.k.reverse(),
    '[a]\nk[] = 3\n; two\nk[] = 2 ; even\n; one\nk[] = 1\n',
  ],
  [
    'an item is replaced and one is added',
    LIST,
    (c) => c.a.k.splice(1, 1, 8, 9),
    LIST.replace('2 ; even', '8 ; even\nk[] = 9'),
  ],
  ['a value becomes an array', 'k = 1 ; why\n', (c) => (c.k = ['1', '2']), 'k[] = 1 ; why\nk[] = 2\n'],
  [
    'a value that ini would change stays',
    'path = "\\\\\\\\host"\nk = 1\n',
    (c) => (c.k = 2),
    'path = "\\\\\\\\host"\nk = 2\n',
  ],
  [
    'what cannot be edited in place is written again, alone',
    '; k\nk = 1\na = x\n; kept\n[a]\ny = 1\n',
    (c) => (c.a = { z: 1 }),
    '; k\nk = 1\n; kept\n\n[a]\nz = 1\n',
  ],
  ['a removed header leaves the next line whole', 'b=1\n# two\n[a]\n[b]', (c) => (c.b = ''), 'b=\n\n# two\n[a]\n'],
  [
    'a key that ini reads as a number is spelled anew before it repeats',
    "'1'=a\n",
    (c) => (c[1] = ['a', 'b']),
    '1=a\n1=b\n',
    { bracketedArray: false },
  ],
  ['a line separator after a bare key stays out of its value', 'no\u2028', (c) => (c.no = 'x'), 'no=x'],
  [
    'comments stay when all moves into a section',
    'a.b.c=1\n  ; three\n[a.b.c]',
    () => {},
    '  ; three\n[s]\na.b.c=1\n',
    { section: 's' },
  ],
]) {
  test(name, () => {
    const config = parse(before);
    change(config);
    assert.fixture(stringify(config, options), after);
    assert.fixture(patch(before, { ...config }, options), after);
  });
}

test('a section under null, for which ini throws, keeps its whole name', () => {
  const config = parse('[a]\nb=null\n[a.b.c]\nk=1\n');
  assert.equal(JSON.stringify(config), '{"a":{"b":null},"a.b.c":{"k":"1"}}');
});

const NPM = ['lib/node_modules/npm', 'share/nodejs/npm']
  .map((path) => join(dirname(realpathSync(process.execPath)), '..', path))
  .find(existsSync);

(NPM ? test : test.skip)('npm itself changes one line of an .npmrc once its ini is ours', () => {
  const home = scratch();
  cpSync(NPM, join(home, 'npm'), { recursive: true, dereference: true });
  const theirs = join(home, 'npm/node_modules/ini');
  rmSync(theirs, { recursive: true, force: true });
  mkdirSync(theirs, { recursive: true });
  symlinkSync(join(PROJECT, 'dist/ini.cjs'), join(theirs, 'index.js'));
  const text =
    '; for work\nsave-exact = true ; always\n\n# the scope\n@kiln:registry=https://registry.example/\nfund=true\n';
  const npmrc = put(home, '.npmrc', text);
  const env = { PATH: process.env.PATH, HOME: home, npm_config_update_notifier: 'false' };
  output(process.execPath, [join(home, 'npm/bin/npm-cli.js'), 'config', 'set', 'fund=false', '--userconfig', npmrc], {
    cwd: home,
    env,
  });
  assert.fixture(readFileSync(npmrc, 'utf8'), text.replace('fund=true', 'fund=false'));
});

test.run();
