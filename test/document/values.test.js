import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, s, update } from '../../src/index.ts';
import { example } from '../support/cases.js';

const schemaOf = (k) => s.struct({ a: s.struct({ k }) });
const outputsOf = (dialect, text, routes) =>
  routes.map((route) => {
    const doc = parse(text, { dialect });
    route(doc);
    return String(doc);
  });

for (const [dialect, separator, old, lead, now] of [
  ['python', ',', 'k = old  # why\n', '', '# why\nk = new\n'],
  ['python', '\n', 'k =\n  old  # why\n', '\n', 'k =\n  # why\n  new\n'],
  ['ini', undefined, 'k = old ; why\n', '', 'k = new ; why\n'],
  ['ini', ',', 'k = old ; why\n', '', 'k = new ; why\n'],
])
  test(`${dialect}: the remark of ${JSON.stringify(old)} has one fate on every route`, () => {
    const outputs = outputsOf(dialect, `[a]\n${old}`, [
      (doc) => doc.set('a', 'k', `${lead}new`),
      (doc) => doc.setAll('a', 'k', [`${lead}new`]),
      (doc) => doc.merge({ a: { k: `${lead}new` } }),
      (doc) => doc.list('a', 'k', { separator }).set(['new']),
      (doc) => doc.list('a', 'k', { separator }).replace('old', 'new'),
      (doc) => update(schemaOf(s.array(s.string(), { separator })), doc, { a: { k: ['new'] } }),
    ]);
    for (const output of outputs) assert.is(output, `[a]\n${now}`);
  });

for (const [dialect, old, value, now] of [
  ['ini', '0x10', 16, '0x10'],
  ['ini', '0x10', 17, '0x11'],
  ['git', '2k', 4096, '4k'],
  ['ini', '1', false, '0'],
  ['ini', 'Off', true, 'On'],
])
  test(`${dialect}: ${value} over ${old} is ${now} on every route`, () => {
    const field = typeof value === 'number' ? s.integer() : s.boolean();
    const outputs = outputsOf(dialect, `[a]\nk = ${old}\n`, [
      (doc) => doc.set('a', 'k', value),
      (doc) => doc.merge({ a: { k: value } }),
      (doc) => update(schemaOf(field), doc, { a: { k: value } }),
    ]);
    for (const output of outputs) assert.is(output, `[a]\nk = ${now}\n`);
  });

/** Saves a document, and opens it again. */
const reopened = (doc) => parse(String(doc), { dialect: doc.dialect });

for (const [title, dialect, input, run, expected] of [
  [
    'a merged value takes the line ends of its new file',
    'systemd',
    '[a]\nk=1\n',
    (doc) => doc.merge(parse('[a]\r\nk=x \\\r\n  y\r\n', { dialect: 'systemd' })),
    { output: '[a]\nk=x \\\n  y\n' },
  ],
  [
    'a session leaves the spare keys of a commented-out section',
    'aws',
    '#[lab]\n# spare\n#k = 1\n',
    (doc) => doc.set('lab', 'k', 2) && doc.deleteSection('lab'),
    { contains: ['#[lab]\n# spare\n#k = 1\n'], lacks: ['k = 2'] },
  ],
  [
    'a comment under a value stays one',
    'pytest',
    '[pytest]\naddopts =\n    -q\n#    --exitfirst\n',
    (doc) => {
      doc.commentOut('pytest', 'addopts');
      const saved = reopened(doc);
      saved.uncomment('pytest', 'addopts');
      return String(saved);
    },
    { returns: '[pytest]\naddopts =\n    -q\n#    --exitfirst\n' },
  ],
  [
    'a default comes back, and not its alternative',
    'git',
    '[apply]\nwhitespace = warn\n#whitespace = fix\n',
    (doc) => {
      doc.commentOutDefaults({ apply: { whitespace: 'warn' } });
      const saved = reopened(doc);
      saved.uncomment('apply', 'whitespace');
      return saved.get('apply', 'whitespace');
    },
    { returns: 'warn' },
  ],
  [
    'a remark does not come back inside the value',
    'flake8',
    '[flake8]\n# max-line-length = 100  # why\n',
    (doc) => doc.uncomment('flake8', 'max-line-length'),
    { output: '[flake8]\n# why\nmax-line-length = 100\n' },
  ],
  [
    'twins that differ are not picked from',
    'ini',
    '[a]\n;k = 1\n;k = 2\n',
    (doc) => doc.uncomment('a', 'k'),
    { throws: 'differ' },
  ],
  [
    'nor are two commented-out sections',
    'ini',
    ';[a]\n;k = 1\n\n;[a]\n;k = 2\n',
    (doc) => doc.uncommentSection('a'),
    { throws: '2 sections' },
  ],
  [
    'defaults are commented out in each repeat',
    'wireguard',
    '[Peer]\nPersistentKeepalive = 0\n[Peer]\nPersistentKeepalive = 0\n',
    (doc) => doc.commentOutDefaults({ Peer: { PersistentKeepalive: 0 } }).length,
    { returns: 2 },
  ],
  [
    'a route to another place is another route',
    'systemd',
    '[Route]\nGateway=a\nDestination=b\n',
    (doc) => doc.merge({ Route: { Gateway: 'a', Destination: 'c' } }),
    { contains: ['Destination=b', 'Destination=c'] },
  ],
  [
    'the last capability is not removed',
    'systemd',
    '[Service]\nCapabilityBoundingSet=CAP_KILL\n',
    (doc) => doc.list('Service', 'CapabilityBoundingSet').remove('CAP_KILL'),
    { throws: 'allows everything' },
  ],
  [
    'nor is the last valid user',
    'samba',
    '[s]\nvalid users = bob\n',
    (doc) => doc.list('s', 'valid users').remove('bob'),
    { throws: 'allows everything' },
  ],
  [
    'a capability among others is not reported as absent',
    'systemd',
    '[Service]\nCapabilityBoundingSet=CAP_KILL CAP_SYS_ADMIN\n',
    (doc) => doc.list('Service', 'CapabilityBoundingSet').remove('CAP_SYS_ADMIN'),
    { throws: 'several items' },
  ],
  [
    "a share's first item does not hide the global list",
    'samba',
    '[global]\nvalid users = ann\n[s]\npath = /s\n',
    (doc) => doc.list('s', 'valid users').add('bob'),
    { throws: 'would hide it' },
  ],
  [
    'a format for date is no run of specifiers',
    'systemd',
    '[Service]\n',
    (doc) => doc.set('Service', 'ExecStart', '/bin/date +%Y-%m-%d'),
    { throws: 'specifier' },
  ],
  [
    'a merged command replaces the one after a reset',
    'systemd',
    '[Service]\nExecStart=\nExecStart=/a\n',
    (doc) => doc.merge({ Service: { ExecStart: '/b' } }),
    { output: '[Service]\nExecStart=\nExecStart=/b\n' },
  ],
  [
    "git's whitespace rules share a line",
    'git',
    '[core]\nwhitespace = tab-in-indent\n',
    (doc) => doc.list('core', 'whitespace').add('cr-at-eol'),
    { output: '[core]\nwhitespace = tab-in-indent,cr-at-eol\n' },
  ],
  [
    'a secret is not cut at a semicolon',
    'ini',
    'password = correct ;horse\n',
    (doc) => doc.get('', 'password'),
    { throws: 'in quotes' },
  ],
  [
    'the password of a DSN is masked',
    'ini',
    'db = root:hunter@tcp(h)/db\n',
    (doc) => doc.set('', 'db', 'x') && doc.diff({ maskSecrets: true }).includes('hunter'),
    { returns: false },
  ],
])
  test(title, example({ dialect, input, run, ...expected }));

test.run();
