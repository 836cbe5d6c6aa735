import { test } from 'uvu';
import { s, update } from '../../src/index.ts';
import { example } from '../support/cases.js';

const Profiles = s.struct({ profile: s.record(s.struct({ region: s.string() })) });

for (const [title, dialect, input, run, expected] of [
  [
    'a name with a blank gets single quotes',
    'aws',
    '',
    (doc) => update(Profiles, doc, { profile: { 'my dev': { region: 'a' } } }),
    { contains: ["[profile 'my dev']"] },
  ],
  [
    'true is in lower case',
    'aws',
    '[default]\nk = False\n',
    (doc) => doc.set('default', 'k', true),
    { output: '[default]\nk = true\n' },
  ],
  [
    'a quoted profile gets no second header',
    'aws-sdk',
    '[profile "dev"]\nk = 1\n',
    (doc) => doc.set('profile dev', 'j', 2),
    { throws: true },
  ],
  [
    'booleans are y and n',
    'pgbackrest',
    '[global]\na=y\n',
    (doc) => doc.set('global', 'a', false) && doc.set('global', 'b', true),
    { output: '[global]\na=n\nb=y\n' },
  ],
  [
    'no key stands alone',
    'pgbackrest',
    '[global]\n',
    (doc) => doc.set('global', 'delta', null),
    { throws: 'no keys without value' },
  ],
  [
    'a new false is no',
    'openssl',
    '[req]\n',
    (doc) => doc.set('req', 'prompt', false),
    { output: '[req]\nprompt = no\n' },
  ],
  [
    'a flag takes no value',
    'pacman',
    '[options]\n',
    (doc) => doc.set('options', 'Color', true),
    { throws: 'set it to null' },
  ],
  [
    'true is never on',
    'setuptools',
    '[options]\nzip_safe = off\n',
    (doc) => doc.set('options', 'zip_safe', true),
    { output: '[options]\nzip_safe = true\n' },
  ],
  ['a comment may follow a value', 'tlp', 'A_B=75 # why\n', (doc) => doc.get('', 'A_B'), { returns: '75' }],
  [
    'set takes what get gave',
    'npm',
    'a=true\n',
    (doc) => doc.set('', 'b', doc.get('', 'a')),
    { output: 'a=true\nb=true\n' },
  ],
  [
    'booleans and numbers are read in its words',
    'git',
    '[core]\nbare\nmode = off\nsize = 2k\n',
    (doc) => [
      doc.getBoolean('core', 'bare'),
      doc.section('core').getBoolean('mode'),
      doc.section('core').getNumber('size'),
      doc.getNumber('core', 'none'),
    ],
    { returns: [true, false, 2048, undefined] },
  ],
  ['a word is no number', 'git', '[core]\nsize = big\n', (doc) => doc.getNumber('core', 'size'), { throws: '2:' }],
])
  test(`${dialect}: ${title}`, example({ dialect, input, run, ...expected }));

test.run();
