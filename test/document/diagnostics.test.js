import { inspect } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineDialect, IniError, parse } from '../../src/index.ts';
import { caught, findings } from '../support/basics.js';

for (const [dialect, text, ...expected] of [
  ['ini', '[a\n= 1\n[]\n', 'error invalid-line 1', 'error invalid-line 2', 'error invalid-line 3'],
  ['ini', '[a] junk\n', 'warning ignored-text 1'],
  ['ini', 'k =\n  one\nx = a \\\nb\n', 'warning possible-continuation 2', 'warning possible-continuation 4'],
  ['ini', 'dir = C:\\x\\\nk = 1\n'],
  ['ini', '[a\xa0b]\nk\u200b = 1\n', 'warning invisible-character 1', 'warning invisible-character 2'],
  [
    'python',
    '\ufeffk = 1\n[a]\nx = 1\nX = 2\n[a]\n',
    'warning byte-order-mark 1',
    'error outside-section 1',
    'error duplicate-key 4',
    'error duplicate-section 5',
  ],
  ['aws', '[default]\ns3 =\n  junk\n[profile default]\n', 'error invalid-line 3', 'warning duplicate-section 4'],
  [
    'aws',
    "[profile o'b]\nRegion = x\nk: v\n  more\n  # c\n[DEFAULT]\n",
    ...[1, 2, 3, 4, 5, 6].map((line) => `warning not-portable ${line}`),
  ],
  ['aws', '[profile a] # c\nk = v#x\ns3 =\n  x = 1\n'],
  [
    'aws-sdk',
    '[a b]\n  k = 1\nk! = 2\n[c]\n[c]\n',
    'warning invalid-section 1',
    'error invalid-line 2',
    'warning invalid-key 3',
    'warning duplicate-section 5',
  ],
  ['git', '[a]\rk = 1\r', 'warning line-ending 1'],
  [
    'aws',
    '[default]\nk = x\n  a\u200b = 1\ns3 =\n  a\u200b = 1\n',
    'warning not-portable 3',
    'warning invisible-character 5',
  ],
  ['git', '[a]\nk = \xa0v\n', 'warning invisible-character 2'],
  [
    'systemd',
    'k=1\n[a] # c\njunk\n[b\n',
    'warning outside-section 1',
    'error invalid-section 2',
    'warning invalid-line 3',
    'error invalid-line 4',
  ],
  [
    'wireguard',
    '[Interface]\n; c\nDNS = a b\nListen Port = 5 1\nPort = 1\n[Peer]\nAllowedIPs = a,\nEndpoint =\n[Other]\n',
    'error invalid-line 2',
    'warning invalid-value 4',
    'error invalid-key 5',
    'error invalid-value 7',
    'error invalid-value 8',
    'error invalid-section 9',
  ],
  [
    'desktop',
    '[a] \t\n[b]\f\n[c]\r\r\n',
    'error invalid-section 2',
    'warning line-ending 3',
    'error invalid-section 3',
  ],
  ['php', 'a = x\f~b\nb = x,|\f\nc = \ftrue #\n', 'error invalid-value 1'],
  ['php', 'a = $\\"\nb = $\\;x\nc = $\\', 'error invalid-value 3'],
  ['php', `a = x''y\nb = '' ; empty\nc = ''"z"\n`, 'warning invalid-value 1', 'error invalid-value 3'],
  ['php', 'a = $ ; dollars\nb = x= ; bad\n', 'warning invalid-value 1', 'error invalid-value 2'],
  ['git', '[a]\nk\r= 1\n', 'warning line-ending 2', 'error invalid-key 2'],
  ['desktop', '[a]\nk=v \nx=\\q\n', 'warning invisible-character 2', 'warning invalid-value 3'],
  [
    'editorconfig',
    'k = 1\n[*] # c\nx = 1 # c\n',
    'warning outside-section 1',
    'warning invalid-section 2',
    'warning invalid-value 3',
  ],
  [
    'php',
    '# it (is)\na = b=c\nb = hello no\nc = (E_ALL & ~8)\n[s]\n[s]\n',
    'error invalid-key 1',
    'error invalid-value 2',
    'error invalid-value 3',
    'warning duplicate-section 6',
  ],
  ['mysql', '[a]\nk = voilà\n', 'warning invalid-value 2'],
  ['npm', ' [a]\n__proto__=1\n', 'warning invalid-key 1', 'warning invalid-key 2'],
  ['windows', '[a]\nk=1\nK=2\n[a]b]\n', 'warning duplicate-key 3', 'warning invalid-section 4'],
]) {
  test(`${dialect} on ${JSON.stringify(text)}`, () => assert.equal(findings(dialect, text), expected));
}

test('a fork of wireguard may have other names', () => {
  assert.equal(findings(defineDialect('wireguard', { knownNamesOnly: false }), '[Interface]\nJc = 4\n[Socks]\n'), []);
});

test('a message says what, where and what to do', () => {
  const error = caught(() => parse('[a]\nk = 1\n', { dialect: 'python', source: 'x.cfg' }).set('a', 'k', null));
  assert.fixture(
    error.message,
    'x.cfg:2:1: [a] k: configparser has no keys without value; write an empty string\n  2 | k = 1\n    | ^',
  );
  assert.equal([error.issues[0].path, error.issues[0].offset], [['a', 'k'], 4]);
});

test('no diagnostic or error shows a secret', () => {
  for (const [dialect, text] of [
    ['aws', '[a]\naws_secret_access_key = hunter2 # c\n'],
    ['aws', '[a]\naws_session_token = x\nhunter2\n'],
    ['aws', '[a]\naws_session_token = x\n  hunter2\n'],
    ['aws', '[a]\ns3 =\n  token = hunter2 ; c\n'],
    ['aws', '[a] password = hunter2\n'],
    ['ini', 'password = x\n  hunter2\n'],
    ['python', '[a]\npassword hunter2\n'],
    ['python', 'url = pg://me:hunter2@db/x\n'],
    ['wireguard', '[Peer]\nPresharedKey = hunter2 x\n'],
    ['wireguard', '[Interface]\nPrivateKey: aBCdEfGh+hunter2/IjKlMnOpQrStUv=\n'],
    ['wireguard', '[Interface]\nPrivateKey =\nabcdefghhunter2ijklmnop=\n'],
    ['git', '[http]\nextraHeader = "Authorization: Bearer hunter2\n'],
    [defineDialect('python', { interpolation: 'basic' }), '[a]\npassword = x%(hunter2)s\n'],
  ]) {
    const { diagnostics } = parse(text, { dialect });
    assert.ok(diagnostics.length > 0, text);
    assert.not.match(inspect([diagnostics, new IniError(diagnostics)], { depth: 9 }), 'hunter2', text);
  }
  assert.not.match(caught(() => parse('[a]\ntoken = hunter2\n').set('a', 'token', 'hunter3\n')).message, 'hunter');
});

test('diagnostics and excerpts are capped, and hold nothing that a terminal acts on', () => {
  const { diagnostics } = parse(`\x1b[2J${'x '.repeat(5000)}\n`.repeat(500), { dialect: 'python' });
  assert.is(diagnostics.length, 100);
  assert.ok(diagnostics[0].excerpt.length < 300 && !diagnostics[0].excerpt.includes('\x1b'));
});

test('input past a limit is refused, and input at it is not', () => {
  for (const [input, limits] of [
    ['é=1', { bytes: 4 }],
    [Buffer.from('a=12'), { bytes: 4 }],
    ['a\r\nb\rc', { lines: 3 }],
    ['😀', { bytes: 4 }],
  ]) {
    const [[unit, limit]] = Object.entries(limits);
    assert.is(parse(input, { limits }).toString(), String(input));
    assert.is(caught(() => parse(input, { limits: { [unit]: limit - 1 } })).code, 'limit-exceeded');
  }
});

test.run();
