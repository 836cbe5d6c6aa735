import { test } from 'uvu';
import { parse } from '../../src/index.ts';
import * as assert from 'uvu/assert';
import { example } from '../support/cases.js';

test(
  'items know their place and remark',
  example({
    file: 'setup.cfg',
    input: '[options]\ninstall_requires =\n    oak<3  # cracks\n    elm\n',
    run(doc) {
      return doc
        .list('options', 'install_requires')
        .items()
        .map(({ value, range, remark, isOwn }) => [
          value,
          range.start.line,
          range.start.column,
          range.end.column,
          remark ?? null,
          isOwn,
        ]);
    },
    returns: [
      ['oak<3', 3, 5, 10, 'cracks', true],
      ['elm', 4, 5, 8, null, true],
    ],
  }),
);

test(
  'a section moves to another file under another name',
  example({
    file: 'pytest.ini',
    input: '',
    run(doc) {
      const from = parse(
        '[metadata]\nname = kiln\n\n# our tests\n[tool:pytest]\nmarkers =\n    slow\n# xfail_strict = true\n',
        { dialect: 'setuptools' },
      );
      doc.merge(from.section('tool:pytest'), { as: 'pytest' });
    },
    output: '# our tests\n[pytest]\nmarkers =\n    slow\n# xfail_strict = true\n',
  }),
);

test(
  'a fence holds exactly what is given',
  example({
    dialect: 'aws',
    input:
      '[profile first]\n\n# BEGIN sso\n[profile old]\nregion = a\n\n# billing\n[profile dev]\nregion = a\noutput = text\n# END sso\n\n[profile mine]\n',
    run(doc) {
      const wanted = { 'profile dev': { region: 'b' }, 'profile prod': { region: 'c' } };
      return [doc.setFenced('sso', wanted), doc.setFenced('sso', wanted)];
    },
    returns: [true, false],
    output:
      '[profile first]\n\n# BEGIN sso\n# billing\n[profile dev]\nregion = b\n\n[profile prod]\nregion = c\n# END sso\n\n[profile mine]\n',
  }),
);

test(
  'half a fence is refused',
  example({
    dialect: 'aws',
    input: '# BEGIN sso\n[profile old]\n\n[profile mine]\n',
    run(doc) {
      doc.setFenced('sso', { 'profile dev': { region: 'b' } });
    },
    throws: 'END sso',
  }),
);

for (const [title, [dialect, text, section], [file, input, as], output] of [
  [
    "a tool's own variables stay variables",
    ['setuptools', '[coverage:run]\ndata_file = ${D}/.cov\n\nbranch = 1\n', 'coverage:run'],
    ['.coveragerc', '', 'run'],
    '[run]\ndata_file = ${D}/.cov\n\nbranch = 1\n',
  ],
  [
    'a value still starts where it started',
    ['tox', '[pytest]\naddopts = -x\n    -v\nmarkers =\n    slow\n', 'pytest'],
    ['pytest.ini', ''],
    '[pytest]\naddopts = -x\n    -v\nmarkers =\n    slow\n',
  ],
  [
    'a commented-out last item stays in its list',
    ['pytest', '[pytest]\naddopts =\n    -q\n    # --pdb\nmarkers =\n    a\n    # b\n', 'pytest'],
    ['pytest.ini', ''],
    '[pytest]\naddopts =\n    -q\n    # --pdb\nmarkers =\n    a\n    # b\n',
  ],
  [
    'a blank line in a list is no obstacle',
    ['setuptools', '[tool:pytest]\nmarkers =\n    a\n\n    b\n', 'tool:pytest'],
    ['pytest.ini', '', 'pytest'],
    '[pytest]\nmarkers =\n    a\n    b\n',
  ],
  [
    'its comments reach a section that is there already',
    ['setuptools', '[a]\n\n# about it\n[coverage:run]\n# why\nbranch = True\n', 'coverage:run'],
    ['.coveragerc', '[html]\n\n[run]\n# mine\nbranch = False\n', 'run'],
    '[html]\n\n# about it\n[run]\n# mine\n# why\nbranch = True\n',
  ],
  [
    'what it took from the rest of its file comes along',
    ['alembic', '[DEFAULT]\nroot = /a\nsame = 1\n[s]\nb = 1\nk = %(root)s/%(b)s\nj = %(b)s\n', 's'],
    ['alembic.ini', '[DEFAULT]\nsame = 1\n'],
    '[DEFAULT]\nsame = 1\n\n[s]\nb = 1\nk = /a/1\nj = %(b)s\nroot = /a\n',
  ],
])
  test(
    `when a section moves, ${title}`,
    example({ file, input, run: (doc) => doc.merge(parse(text, { dialect }).section(section), { as }), output }),
  );

test(
  'a section is copied within its own file',
  example({
    input: '[a]\nk = 1\n# j = 2\n',
    run: (doc) => doc.merge(doc.section('a'), { as: 'b' }),
    output: '[a]\nk = 1\n# j = 2\n\n[b]\nk = 1\n# j = 2\n',
  }),
);

for (const [title, run] of [
  ['another kind of node', (doc) => doc.merge(doc.section('a').entry('k'))],
  ['a new name for a whole file', (doc) => doc.merge({ a: { k: 2 } }, { as: 'b' })],
])
  test(`merge refuses ${title}`, example({ input: '[a]\nk = 1\n', run, throws: true }));

const TWICE = '[options.extras_require]\ndev =\n    %(test)s\n    oak<7\ntest = oak<7\n';

for (const [title, edit, expected] of [
  [
    'an own item is replaced beside a reference to its like',
    (list, [, own]) => list.replace(own, (old) => `${old}.1`),
    { output: TWICE.replace('oak<7', 'oak<7.1') },
  ],
  [
    'an own item is removed beside a reference to its like',
    (list, [, own]) => list.remove(own),
    { output: TWICE.replace('    oak<7\n', '') },
  ],
  ["another key's item is not edited here", (list, [other]) => list.replace(other, 'elm'), { throws: 'another key' }],
]) {
  const run = (doc) => {
    const list = doc.list('options.extras_require', 'dev');
    return edit(list, list.items());
  };
  test(title, example({ dialect: 'setuptools', input: TWICE, run, ...expected }));
}

const DEV = { 'profile dev': { region: 'a' } };

for (const [title, input, output, content = DEV, name = 'sso'] of [
  [
    'is added at the end',
    '[default]\nx = 1',
    '[default]\nx = 1\n\n# BEGIN sso\n[profile dev]\nregion = a\n# END sso\n',
  ],
  ['may be emptied', '# BEGIN sso\n[a]\n\n[b]\n# END sso\n', '# BEGIN sso\n# END sso\n', {}],
  [
    'does not rely on [DEFAULT]',
    '[DEFAULT]\nregion = a\n\n# BEGIN sso\n[profile "dev"]\n# END sso\n',
    '[DEFAULT]\nregion = a\n\n# BEGIN sso\n[profile "dev"]\nregion = a\n# END sso\n',
  ],
  [
    'holds just the nested keys that are given',
    '# BEGIN sso\r\n[a]\r\ns3 =\r\n  x = 1\r\n  y = 2\r\nec2 =\r\n  z = 3\r\n# END sso',
    '# BEGIN sso\r\n[a]\r\ns3 =\r\n  y = 2\r\n# END sso',
    { a: { s3: { y: 2 } } },
  ],
  [
    "may be aws-sso-cli's",
    '# BEGIN_AWS_SSO_CLI\n# END_AWS_SSO_CLI\n',
    '# BEGIN_AWS_SSO_CLI\n[profile dev]\nregion = a\n# END_AWS_SSO_CLI\n',
    DEV,
    'AWS_SSO_CLI',
  ],
])
  test(`a fence ${title}`, example({ dialect: 'aws', input, run: (doc) => doc.setFenced(name, content), output }));

for (const [input, throws] of [
  ['[a]\n# END sso\n', 'BEGIN sso'],
  ['# END sso\n[a]\n# BEGIN sso\n', 'END sso'],
  ['# BEGIN sso\n# END sso\n# BEGIN sso\n# END sso\n', 'twice'],
  ['[profile dev]\n# BEGIN sso\n# END sso\n', 'outside'],
  ['# BEGIN sso\n[a]\n# END sso\nmine = 1\n', 'parts this key'],
  ['[a]\n# BEGIN sso\nk = 1\n# END sso\n', 'parts this key'],
  ['# BEGIN sso\n# BEGIN other\n[a]\n# END other\n# END sso\n', 'another fence'],
])
  test(
    `setFenced refuses ${JSON.stringify(input)}`,
    example({ dialect: 'aws', input, run: (doc) => doc.setFenced('sso', DEV), throws }),
  );

test(
  "in a fence, a new peer gets nothing of an old one's",
  example({
    dialect: 'wireguard',
    input: '[Peer]\nPublicKey = M\n\n# BEGIN vpn\n# ann\n[Peer]\nPublicKey = A\n# END vpn\n',
    run: (doc) => doc.setFenced('vpn', { Peer: [{ PublicKey: 'B' }] }),
    output: '[Peer]\nPublicKey = M\n\n# BEGIN vpn\n[Peer]\nPublicKey = B\n# END vpn\n',
  }),
);

test(
  "no section is sorted into granted's block",
  example({
    dialect: 'aws',
    input: '[profile z]\n[granted_registry_start a]\n[profile g]\n[granted_registry_end a]\n',
    run: (doc) => doc.sortSections(),
    throws: 'cannot be sorted',
  }),
);

test('a diff gives the removed lines of a change first, under the name that git knows', () => {
  const doc = parse('[a]\nx = 1\ny = 2\n', { source: './sub/a.ini' });
  doc.merge({ a: { x: 5, y: 6 } });
  assert.fixture(doc.diff(), '--- sub/a.ini\n+++ sub/a.ini\n@@ -1,3 +1,3 @@\n [a]\n-x = 1\n-y = 2\n+x = 5\n+y = 6\n');
});

test(
  'the notice of a fence outlives its first section',
  example({
    input: '# BEGIN sso\n# Generated; do not edit.\n[old]\n\n[a]\n# END sso\n',
    run: (doc) => doc.setFenced('sso', { a: {} }),
    output: '# BEGIN sso\n# Generated; do not edit.\n\n[a]\n# END sso\n',
  }),
);

test(
  'a refused merge names the key that it was writing',
  example({
    dialect: 'pip',
    input: '[global]\nfind-links = a\n[install]\nfind-links = b\n',
    run: (doc) => doc.merge({ install: { 'find-links': [] } }),
    throws: '[install] find-links: ',
  }),
);

test.run();
