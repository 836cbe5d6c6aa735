import * as lib from '../dist/index.js';
import { OPERATIONS } from '../test/laws/operations.js';
import { abilitiesOf, ordinaryArguments, ordinaryFile } from '../test/laws/ordinary.js';
import { awsProfile, fill, flat } from './inputs.js';
import { held, judged, printTable, race } from './measure.js';

const { fromText, parse, s, toText, update } = lib;

const repeat = (count, piece) => flat(Array.from({ length: count }, (_, index) => piece(index)).join(''));

/** Each case takes a size, and gives a task whose result is the document or value that it made. */
const read = (dialect, textOf) => (size) => {
  const text = flat(textOf(size));
  return () => {
    const doc = parse(text, { dialect });
    return [doc, doc.toObject(), doc.diagnostics];
  };
};
const edit = (dialect, textOf, change) => (size) => {
  const text = flat(textOf(size));
  return () => {
    const doc = parse(text, { dialect });
    for (let index = 0; index < size; index++) change(doc, index);
    return [doc, doc.toString(), doc.edits()];
  };
};

const sections = (size) => repeat(size, (index) => `[s${index}]\nk = v\n\n`);
const peers = (size) => repeat(size, (index) => `[Peer]\nid = ${index}\n\n`);
const Peers = s.struct({ Peer: s.array(s.struct({ id: s.u32() }), { key: 'id' }) });

const itemAt = (size) => (index) => `item${(index * 7919) % size}`;
const LISTS = [
  [
    'lines',
    'python',
    { separator: '\n' },
    (size) => `[a]\nk =\n${repeat(size, (index) => `  # why\n  ${itemAt(size)(index)}\n`)}`,
  ],
  ['repeats', 'ini', {}, (size) => `[a]\n${repeat(size, (index) => `k = ${itemAt(size)(index)}\n`)}`],
];
const ONE_LINE = { separator: ',' };
const listCases = LISTS.flatMap(([name, dialect, options, textOf]) => [
  [
    `10,000 ${name} added to a list`,
    1e4,
    edit(
      dialect,
      () => '[a]\n',
      (doc, index) => doc.list('a', 'k', options).add(`item${index}`),
    ),
  ],
  [
    `10,000 ${name} sorted`,
    1e4,
    edit(dialect, textOf, (doc, index) => index === 0 && doc.list('a', 'k', options).sort()),
  ],
  [
    `10,000 ${name} removed from a list`,
    1e4,
    edit(dialect, textOf, (doc, index) => doc.list('a', 'k', options).remove(`item${index}`)),
  ],
]);

const CASES = [
  ...listCases,
  [
    '10,000 items on one line set, sorted and emptied',
    1e4,
    (size) => () => {
      const doc = parse('[a]\n');
      const list = doc.list('a', 'k', ONE_LINE);
      list.set(Array.from({ length: size }, (_, index) => itemAt(size)(index)));
      list.sort();
      list.remove(() => true);
      return doc;
    },
  ],
  ['10 MB of profiles', 1e7, read('aws', (size) => fill(size, awsProfile))],
  ['10 MB of blanks in a line', 1e7, read('ini', (size) => `[a]\nk = v${' '.repeat(size)}w\n`)],
  ['500,000 lines with no delimiter', 5e5, read('systemd', (size) => `[a]\n${'some words\n'.repeat(size)}`)],
  ['500,000 lines that end in CR', 5e5, read('ini', (size) => `[a]\r${'k = v\r'.repeat(size)}`)],
  ['500,000 open quotes', 5e5, read('ini', (size) => `[a]\n${'k = "v ;\n'.repeat(size)}`)],
  ['a quote open for 500,000 lines', 5e5, read('php', (size) => `k = "${'v = w\n'.repeat(size)}`)],
  ['500,000 indented continuations', 5e5, read('python', (size) => `[a]\nk =\n${'  more\n'.repeat(size)}`)],
  ['500,000 backslash continuations', 5e5, read('git', (size) => `[a]\nk = ${'more \\\n'.repeat(size)}`)],
  ['200,000 repeats of one section', 2e5, read('ini', peers)],
  ['10,000 edits in 10,000 sections', 1e4, edit('python', sections, (doc, index) => doc.set(`s${index}`, 'k', 'new'))],
  [
    '10,000 keys added to one section',
    1e4,
    edit(
      'python',
      () => '[a]\n',
      (doc, index) => doc.set('a', `k${index}`, 'v'),
    ),
  ],
  [
    '10,000 sections added',
    1e4,
    edit(
      'python',
      () => '',
      (doc, index) => doc.set(`s${index}`, 'k', 'v'),
    ),
  ],
  ['10,000 sections renamed', 1e4, edit('aws', sections, (doc, index) => doc.section(`s${index}`).rename(`t${index}`))],
  [
    '10,000 keys commented out',
    1e4,
    edit(
      'ini',
      (size) => `[a]\n${repeat(size, (index) => `k${index} = v\n`)}`,
      (doc, index) => doc.commentOut('a', `k${index}`),
    ),
  ],
  ['50,000 repeats removed', 5e4, edit('ini', peers, (doc) => doc.section('Peer').remove())],
  [
    '50,000 keys under 50,000 comments',
    5e4,
    edit(
      'ini',
      (size) => `[a]\n${'; some words\n'.repeat(size)}`,
      (doc, index) => doc.set('a', `k${index}`, 'v'),
    ),
  ],
  [
    '10,000 typed sections written',
    1e4,
    (size) => {
      const value = fromText(Peers, peers(size));
      return () => toText(Peers, value);
    },
  ],
  [
    '10,000 typed sections reversed',
    1e4,
    (size) => {
      const text = peers(size);
      return () => {
        const doc = parse(text);
        update(Peers, doc, (draft) => draft.Peer.reverse());
        return doc;
      };
    },
  ],
];

const READS = {
  alone: () => {},
  get: ({ doc, name, key, child, list, item }) =>
    key === 'list' ? list.has(item) : doc.get(name, child ? [key, child] : key),
  diagnostics: ({ doc }) => doc.diagnostics,
};

const UNITS = 3000;

/** The time to do an operation to each of `UNITS` units, in files of `size` units. Equal work makes noise hit both sizes alike. */
function timeOperation(operation, dialect, size, read) {
  const text = flat((operation.ordinaryText ?? String)(ordinaryFile(dialect, size)));
  const calls = Array.from({ length: UNITS / size }, () => {
    const argumentsAt = ordinaryArguments(lib, parse(text, { dialect }), size, operation);
    return Array.from({ length: operation.isWhole ? 1 : size }, (_, index) => argumentsAt(index, false));
  }).flat();
  // Collecting what the preparation left would take longer than the quickest operations.
  globalThis.gc();
  const start = performance.now();
  for (const args of calls) {
    operation.run(args);
    read(args);
  }
  return performance.now() - start;
}

/** Runs every operation of the laws' table, alone and by turns with a read. */
export function operations() {
  const dialects = ['ini', 'python', 'aws'].map((name) => lib.defineDialect(name));
  const chosen = Object.entries(OPERATIONS).filter(([name]) => name.includes(process.env.ONLY ?? ''));
  const rows = chosen.map(([name, operation]) => {
    // Where a list is on one line, each edit writes that line again.
    const needs = [operation.needs, name.startsWith('list') && 'lines'].filter(Boolean);
    const able = dialects.filter((dialect) => needs.every((need) => abilitiesOf(dialect)[need]));
    const growths = Object.entries(READS).map(([readName, read]) => {
      const growthIn = (dialect) => {
        const rounds = [0, 1].map(() =>
          [UNITS / 10, UNITS].map((size) => timeOperation(operation, dialect, size, read)),
        );
        const [small, large] = [0, 1].map((at) => Math.min(...rounds.map((times) => times[at])));
        return (10 * large) / small;
      };
      const ratios = able.slice(0, 2).map(growthIn);
      return judged(`${name}, ${readName}`, Math.max(...ratios), { atMost: 20 });
    });
    return [name, ...growths];
  });
  printTable('Growth of each operation, from 300 to 3,000 calls', ['operation', ...Object.keys(READS)], rows);
}

const disabledSection = (size) => `# [old]\n${repeat(size, (index) => `# k${index} = v\n`)}`;
const once = (dialect, textOf, work) => (size) => {
  const text = flat(textOf(size));
  return () => [work(parse(text, { dialect }), text)];
};
const wireguardPeers = (size) => repeat(size, (index) => `[Peer]\nPublicKey = ${index}\n`);
CASES.push(
  [
    '3,000 tox sections with references renamed and removed',
    3000,
    once(
      'tox',
      (size) => `[base]\ndeps = a\n${repeat(size, (index) => `[testenv:e${index}]\ndeps = {[base]deps}\n`)}`,
      (doc) =>
        doc
          .sections()
          .slice(1)
          .map((section) => section.rename(`${section.name}x`) && section.remove()),
    ),
  ],
  [
    'a command of 3,000 continued lines read',
    3000,
    once(
      'tox',
      (size) => `[testenv]\ncommands =\n${'    more \\\n'.repeat(size)}    end\n`,
      (doc) => doc.list('testenv', 'commands').values(),
    ),
  ],
  ...[
    ['on lines', '\n    '],
    ['on one line', '; '],
  ].map(([layout, separator]) => [
    `the places of 10,000 items ${layout}`,
    1e4,
    once(
      'setuptools',
      (size) => `[options]\ninstall_requires = ${repeat(size, (index) => `oak${index}${separator}`)}elm\n`,
      (doc) => doc.list('options', 'install_requires').items(),
    ),
  ]),
  [
    'a fence of 3,000 sections written twice',
    3000,
    (size) => () => {
      const doc = parse('', { dialect: 'aws' });
      const from = (first) =>
        Object.fromEntries(Array.from({ length: size }, (_, index) => [`profile ${first + index}`, { region: 'a' }]));
      return [0, size / 2].map((first) => doc.setFenced('sso', from(first)));
    },
  ],
  [
    '3,000 fences written twice',
    3000,
    (size) => () => {
      const doc = parse('', { dialect: 'aws' });
      for (const region of ['a', 'b'])
        for (let index = 0; index < size; index++) doc.setFenced(`f${index}`, { [`profile p${index}`]: { region } });
      return doc;
    },
  ],
  [
    'the defaults of 3,000 php.ini sections commented out',
    3000,
    once(
      'php-ini',
      (size) => repeat(size, (index) => `[s${index}]\nk${index} = 1\n`),
      (doc) => doc.commentOutDefaults(doc.clone()),
    ),
  ],
  [
    'a PHP value with 10,000 open variables checked',
    1e4,
    once(
      'php',
      (size) => `k = ${'${a:-'.repeat(size)}\n`,
      (doc) => doc.diagnostics,
    ),
  ],
  ['toTree of 10,000 disabled keys', 1e4, once('ini', disabledSection, (doc) => doc.toTree())],
  ['10,000 disabled keys revived at once', 1e4, once('ini', disabledSection, (doc) => doc.uncommentSection('old'))],
  [
    '10,000 disabled keys removed in a walk',
    1e4,
    once('ini', disabledSection, (doc) => [...doc.walk()].filter((node) => node.disabled?.key && node.remove())),
  ],
  [
    '10,000 peers merged',
    1e4,
    once('wireguard', wireguardPeers, (doc, text) =>
      doc.merge(parse(text.replaceAll('0\n', 'x\n'), { dialect: 'wireguard' })),
    ),
  ],
  [
    '10,000 items added by turns with set',
    1e4,
    edit(
      'python',
      () => '[a]\n',
      (doc, index) => doc.list('a', 'k', { separator: '\n' }).add(`i${index}`) && doc.set('a', 'n', index),
    ),
  ],
);

/** One dialect or more of each family, with a section and a list to which its own rules apply. */
const FAMILIES = [
  ['ini', 'a', 'k'],
  ['aws', 'default', 'k'],
  ['git', 'a', 'k'],
  ['npm', 'a', 'k'],
  ['php-ini', 'PHP', 'k'],
  ['systemd', 'Service', 'Environment'],
  ['desktop', 'a', 'Exec'],
  ['mysql', 'mysqld', 'k'],
  ['samba', 'a', 'valid users'],
  ['go-ini', 'a', 'k'],
  ['tox', 'testenv', 'deps'],
  ['setuptools', 'options', 'install_requires'],
  ['pylint', 'MAIN', 'disable'],
  ['supervisor', 'a', 'k'],
];
const RUNS = [' ', '%(', '%', '${', '{', '"', "' ", '\\', '[', '; ', '#', ':', ',', 'a=', '-', ','.padStart(40)];

/** Reads and edits lines with a long run of one sign in their key, their value and their comment. Many are refused. */
function longLines(dialect, section, key, size) {
  for (const run of RUNS.map((sign) => sign.repeat(size / sign.length))) {
    for (const line of [`${key} = a${run}b`, `a${run}b = 1`, `# a${run}b`, `[a${run}b]`]) {
      const doc = parse(`[${section}]\n${line}\n`, { dialect });
      const steps = [
        () => doc.diagnostics,
        () => doc.toObject(),
        () => doc.list(section, key).values(),
        () => doc.set(section, key, 'c'),
      ];
      for (const step of steps) {
        try {
          step();
        } catch (error) {
          if (!(error instanceof lib.IniError)) throw error;
        }
      }
    }
  }
  return true;
}

const fields = (size, name) => Array.from({ length: size }, (_, index) => `${name}${index}`);
CASES.push(
  ...FAMILIES.map((family) => [`lines of 60 KB in ${family[0]}`, 6e4, (size) => () => [longLines(...family, size)]]),
  [
    '3,000 sections set beside their commented-out headers',
    3000,
    edit(
      'python',
      (size) => repeat(size, (index) => `# [s${index}]\n# k = v\n\n`),
      (doc, index) => doc.set(`s${index}`, 'k', 'new'),
    ),
  ],
  [
    '3,000 sections set beside other commented-out headers',
    3000,
    edit(
      'python',
      (size) => repeat(size, (index) => `# [t${index}]\n# k = v\n\n`),
      (doc, index) => doc.set(`s${index}`, 'k', 'new'),
    ),
  ],
  [
    '3,000 sections deleted from their fences',
    3000,
    edit(
      'python',
      (size) => repeat(size, (index) => `# BEGIN f${index}\n[s${index}]\nk = v\n# END f${index}\n`),
      (doc, index) => doc.deleteSection(`s${index}`),
    ),
  ],
  [
    '3,000 unknown keys beside 3,000 fields',
    3000,
    (size) => {
      const schema = s.struct(Object.fromEntries(fields(size, 'field').map((name) => [name, s.string().optional()])));
      const text = flat(
        fields(size, 'other')
          .map((name) => `${name} = 1\n`)
          .join(''),
      );
      return () => [lib.validate(schema, text, { unknown: 'warn' })];
    },
  ],
);

/** Below this, what a result holds is lost in the noise of the heap. */
const MEASURABLE = 200_000;

export function growth() {
  const rows = CASES.filter(([name]) => name.includes(process.env.ONLY ?? '')).map(([name, size, taskFor]) => {
    const tasks = [taskFor(size / 10), taskFor(size)];
    const { small, large } = race({
      small: () => Number(Boolean(tasks[0]())),
      large: () => Number(Boolean(tasks[1]())),
    });
    const [less, more] = tasks.map(held);
    return [
      name,
      large.toPrecision(3),
      judged(`time, ${name}`, large / small, { atMost: 20 }),
      Math.min(less, more) < MEASURABLE ? '-' : judged(`memory, ${name}`, more / less, { atMost: 12 }),
    ];
  });
  printTable('Growth, against a tenth of the size', ['work', 'ms', 'time', 'memory'], rows);

  const bytes = Buffer.from(fill(1e7, awsProfile));
  const share = held(() => parse(bytes, { dialect: 'aws' })) / bytes.length;
  console.log(
    `\nA parsed 10 MB document holds ${judged('memory held', share, { atMost: 5 })} times its text, the text included.`,
  );
}
