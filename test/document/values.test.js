import { test } from 'uvu';
import { fromDocument, parse, s, update } from '../../src/index.ts';
import { example } from '../support/cases.js';

test(
  'set leaves the remarks of a tox list where they are',
  example({
    file: 'tox.ini',
    input: '[testenv]\ndeps =\n    oak==1  # oldest\n    elm==2  # newest\n',
    run(doc) {
      doc.set('testenv', 'deps', doc.get('testenv', 'deps').replace('==2', '==3'));
    },
    output: '[testenv]\ndeps =\n    oak==1  # oldest\n    elm==3  # newest\n',
  }),
);

test(
  'a remark that tox drops is an inline comment',
  example({
    file: 'tox.ini',
    input: '[testenv]\nbasepython = python3.9  # the oldest\n',
    run(doc) {
      doc.set('testenv', 'basepython', 'python3.10');
      return doc.section('testenv').entry('basepython').inlineComment;
    },
    returns: 'the oldest',
    output: '[testenv]\nbasepython = python3.10  # the oldest\n',
  }),
);

test(
  'a changed command keeps its backslashes',
  example({
    file: 'tox.ini',
    input: '[testenv]\ncommands =\n    pytest \\\n      --fast \\\n      --cov=kiln\n',
    run(doc) {
      doc.list('testenv', 'commands').replace(
        (item) => item.startsWith('pytest'),
        (item) => item.replace('--fast', '--slow'),
      );
    },
    output: '[testenv]\ncommands =\n    pytest \\\n      --slow \\\n      --cov=kiln\n',
  }),
);

test(
  'a comment inside a continued value is not copied',
  example({
    dialect: 'systemd',
    input: '[Service]\nExecStart=/bin/kiln \\\n  --heat \\\n# since May\n  --fan\n',
    run(doc) {
      doc.list('Service', 'ExecStart', { separator: ' ' }).add('--door');
      return doc.toString().split('since May').length - 1;
    },
    returns: 1,
  }),
);

test(
  'lines below a key are items, also with no rule',
  example({
    dialect: 'python',
    input: '[kiln]\nglazes =\n    oak>=6\n    elm\n',
    run(doc) {
      const list = doc.list('kiln', 'glazes');
      list.replace((item) => item.includes('oak'), 'oak>=7');
      list.add('ash');
      return fromDocument(s.struct({ kiln: s.struct({ glazes: s.array(s.string()) }) }), doc).kiln.glazes;
    },
    returns: ['oak>=7', 'elm', 'ash'],
    output: '[kiln]\nglazes =\n    oak>=7\n    elm\n    ash\n',
  }),
);

test(
  'a rename that would repeat a key is refused',
  example({
    file: 'tox.ini',
    input: '[tox]\nenvlist = a\nenv_list = b\n',
    run(doc) {
      doc.section('tox').entries()[0].rename('env_list');
    },
    throws: true,
  }),
);

test(
  'every route reads the spelling that counts',
  example({
    file: 'tox.ini',
    input: '[testenv]\npass_env = A\npassenv = B\n',
    run(doc) {
      return [
        doc.get('testenv', 'pass_env'),
        doc.section('testenv').toObject().pass_env,
        doc.toObject().testenv.pass_env,
      ];
    },
    returns: ['A', 'A', 'A'],
  }),
);

test(
  'a schema sees an inherited list',
  example({
    file: 'tox.ini',
    input: '[testenv]\ndeps = oak\n[testenv:x]\nskip_install = true\n',
    run(doc) {
      return fromDocument(s.struct({ 'testenv:x': s.struct({ deps: s.array(s.string()) }) }), doc)['testenv:x'].deps;
    },
    returns: ['oak'],
  }),
);

test(
  'a list over repeats with a separator',
  example({
    dialect: 'ini',
    input: '[options]\nIgnorePkg = oak\nIgnorePkg = elm fir\n',
    run(doc) {
      const read = () =>
          fromDocument(s.struct({ options: s.struct({ IgnorePkg: s.array(s.string(), { separator: ' ' }) }) }), doc)
            .options.IgnorePkg,
        before = read();
      doc.list('options', 'IgnorePkg', { separator: ' ' }).remove('oak');
      return [before, read()];
    },
    returns: [
      ['oak', 'elm', 'fir'],
      ['elm', 'fir'],
    ],
  }),
);

test(
  'merge brings the last comments of a section that exists',
  example({
    file: 'pytest.ini',
    input: '[pytest]\nminversion = 8\n',
    run(doc) {
      doc.merge(parse('[pytest]\ntestpaths = tests\n\n# flaky on CI\n# xfail_strict = true\n', { dialect: 'pytest' }));
    },
    contains: ['# flaky on CI\n# xfail_strict = true'],
  }),
);

const LIST_OF_TEXTS = s.struct({ install: s.struct({ 'trusted-host': s.array(s.string()) }) });

for (const [route, empty] of Object.entries({
  list: (doc) => doc.list('install', 'trusted-host').set([]),
  merge: (doc) => doc.merge({ install: { 'trusted-host': [] } }),
  update: (doc) => update(LIST_OF_TEXTS, doc, { install: { 'trusted-host': [] } }),
})) {
  test(
    `${route} does not empty a list that [global] would then fill`,
    example({
      dialect: 'pip',
      input: '[global]\ntrusted-host = oak\n[install]\ntrusted-host = elm\n',
      run: empty,
      throws: 'go on inheriting',
    }),
  );
}

for (const [name, dialect, input, run, output] of [
  [
    "a list in tox's [base] has the rules of [testenv]",
    'tox',
    '[base]\ndeps = pytest\n    oak\n',
    (doc) => doc.list('base', 'deps').replace((item) => item.includes('pytest'), 'pytest>=7'),
    '[base]\ndeps = pytest>=7\n    oak\n',
  ],
  [
    'a tail that touches its item stays with it',
    'tox',
    '[testenv]\ndeps =\n    git+x@v1#egg=oak\n    y#egg=elm\n',
    (doc) => doc.set('testenv', 'deps', '\ngit+x@v2'),
    '[testenv]\ndeps =\n    git+x@v2#egg=oak\n',
  ],
  [
    'a line that moves takes its remark and its comment along',
    'tox',
    '[testenv]\ndeps =\n    # old\n    oak  # why\n    elm\n    fir\n',
    (doc) => doc.set('testenv', 'deps', '\nelm\nfir\noak'),
    '[testenv]\ndeps =\n    elm\n    fir\n    # old\n    oak  # why\n',
  ],
  [
    "tox's remark is written as an inline comment",
    'tox',
    '[testenv]\ndeps = oak\n',
    (doc) => (doc.section('testenv').entry('deps').inlineComment = 'why'),
    '[testenv]\ndeps = oak  # why\n',
  ],
  [
    'a second colour is no remark',
    'python',
    '[a]\nk = #fff #000\n',
    (doc) => doc.set('a', 'k', 'red'),
    '[a]\nk = red\n',
  ],
  ...[
    ['nor is it where the reader is unknown', '#fff #000', 'k = red\n'],
    ['nor is a third', '#ffffff, #00000080, #abc', 'k = red\n'],
    ['a remark after a colour is one', '#fff #old', '#old\nk = red\n'],
    ['a number after other text may be one', 'Isle #123', '#123\nk = red\n'],
  ].map(([name, value, after]) => [
    name,
    'ini',
    `[a]\nk = ${value}\n`,
    (doc) => doc.set('a', 'k', 'red'),
    `[a]\n${after}`,
  ]),
  [
    'a password in a URL is not cut at its number sign',
    'pip',
    '[global]\nfind-links =\n    oak\n[a]\nk =\n    https://me:pass #word@kiln\n',
    (doc) => doc.list('a', 'k').add(doc.list('a', 'k').values()[0] + '/x'),
    '[global]\nfind-links =\n    oak\n[a]\nk =\n    https://me:pass #word@kiln\n    https://me:pass #word@kiln/x\n',
  ],
  [
    "a remark comes along from tox's section in another file",
    'tox',
    '',
    (doc) => doc.merge(parse('[testenv]\ndeps =\n    oak  # why\n', { dialect: 'setuptools' })),
    '[testenv]\ndeps =\n    oak  # why\n',
  ],
  [
    'a second line is aligned where the other values are',
    'tox',
    '[testenv]\ndeps = oak\n       elm\ncommands = a\n',
    (doc) => doc.list('testenv', 'commands').add('b'),
    '[testenv]\ndeps = oak\n       elm\ncommands = a\n           b\n',
  ],
  [
    'a list that grows starts below its key where the other values do',
    'tox',
    '[testenv]\ndeps =\n  oak\ncommands = a  # why\n',
    (doc) => doc.list('testenv', 'commands').add('b'),
    '[testenv]\ndeps =\n  oak\ncommands =\n  a  # why\n  b\n',
  ],
  [
    'a new item is indented like the items, and not like their further lines',
    'tox',
    '[testenv]\ncommands =\n    a \\\n        --b\n',
    (doc) => doc.set('testenv', 'commands', `${doc.get('testenv', 'commands')}\nc`),
    '[testenv]\ncommands =\n    a \\\n        --b\n    c\n',
  ],
  [
    'items are put on both sides of one that is beside its key',
    'coverage',
    '[run]\nomit = elm\n',
    (doc) => doc.list('run', 'omit').set(['ash', 'elm', 'oak']),
    '[run]\nomit =\n    ash\n    elm\n    oak\n',
  ],
  [
    'what comes between two full lines gets a line of its own',
    'pytest',
    '[pytest]\naddopts =\n    --cov oak\n    -v\n',
    (doc) => doc.list('pytest', 'addopts').set(['-p', 'elm', '--cov', 'oak', '-v']),
    '[pytest]\naddopts =\n    -p elm\n    --cov oak\n    -v\n',
  ],
  [
    'a key that overrides an extended section is no default',
    'platformio',
    '[a]\nspeed = 2\n[env:b]\nextends = a\nspeed = 1\n',
    (doc) => doc.commentOutDefaults({ 'env:b': { speed: 1 } }),
    '[a]\nspeed = 2\n[env:b]\nextends = a\nspeed = 1\n',
  ],
]) {
  test(name, example({ dialect, input, run, output }));
}

for (const [name, dialect, input] of [
  [
    'the items of a value that starts beside its key and has no rule are not guessed',
    'python',
    '[a]\nk = oak\n    elm\n',
  ],
  ['a list does not become repeats that the tool would drop', 'supervisor', '[a]\nk = oak\n'],
]) {
  test(name, example({ dialect, input, run: (doc) => doc.list('a', 'k').add('fir'), throws: 'separator' }));
}

test(
  'an inherited value that is one item is copied whole, with what looks like a remark',
  example({
    dialect: 'python',
    input: '[DEFAULT]\nk = v # note\n[a]\n',
    run: (doc) => doc.list('a', 'k').replace('v # note', 'w'),
    output: '[DEFAULT]\nk = v # note\n[a]\n# note\nk = w\n',
  }),
);

const commands = (...lines) => `[testenv]\ncommands =\n${lines.map((line) => `    ${line}\n`).join('')}`;

for (const [name, before, after] of [
  [
    'a command that loses most of its options keeps the breaks between the others',
    ['check \\', '  --all \\', '  --best \\', '  --cold \\', '  --deep \\', '  --exact \\', '  --fast'],
    ['check \\', '  --all \\', '  --fast'],
  ],
  [
    "words that replace a command's first stay on its line",
    ['lint \\', '  -j auto \\', '  src'],
    ['python -m lint2 \\', '  -j auto \\', '  src'],
  ],
  [
    'a word that follows a changed one gets a line, where each has one',
    ['check "oak \\', '  elm" \\', '  -x'],
    ['check "oak \\', '  elm \\', '  fir" \\', '  -x'],
  ],
  [
    'the blanks that align a backslash do not end up inside a line',
    ['check       \\', '  -k a oak  \\', '  yew'],
    ['check       \\', '  -k a oak  \\', '  elm       \\', '  yew'],
  ],
]) {
  const wanted = parse(commands(...after), { dialect: 'tox' }).list('testenv', 'commands');
  const run = (doc) => doc.list('testenv', 'commands').set(wanted.values());
  test(name, example({ dialect: 'tox', input: commands(...before), run, output: commands(...after) }));
}

test(
  "a list that grows starts below its key, if the key's line changes anyway",
  example({
    dialect: 'tox',
    input: '[testenv]\ndeps = oak\n',
    run: (doc) => doc.list('testenv', 'deps').set(['elm', 'oak']),
    output: '[testenv]\ndeps =\n    elm\n    oak\n',
  }),
);

test(
  'a comment that touches its value stays, if the parser takes it for one, when the value gets more lines',
  example({ dialect: 'klipper', input: '[a]\nk=v#x\n', run: (doc) => doc.set('a', 'k', 'one\ntwo'), contains: ['#x'] }),
);

test.run();
