import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { IniError, parse } from '../../src/index.ts';
import { PROJECT, scratch } from './basics.js';
import { find } from './needs.js';

const NEEDS = { logging: 'python3', oslo: 'oslo.config', dnf: 'libdnf' };
const ALONE = ['gitlint', 'fail2ban', 's3cmd', 'airflow', 'platformio'];

/** The file that each tool has to itself. Its dialect has the tool's name. */
export const OWN_FILES = {
  setuptools: 'setup.cfg',
  tox: 'tox.ini',
  flake8: '.flake8',
  isort: '.isort.cfg',
  coverage: '.coveragerc',
  mypy: 'mypy.ini',
  pip: 'pip.conf',
  pytest: 'pytest.ini',
  pylint: '.pylintrc',
  platformio: 'platformio.ini',
  databricks: '.databrickscfg',
};

/** What must be installed for a tool to judge. */
export const needOf = (tool) => NEEDS[tool] ?? (ALONE.includes(tool) ? tool : "Python's tools");

/** The answer of a script in `test/readers` to a question, from the Python that has the tool. */
export function askScript(tool, script, question) {
  const { PATH, HOME, XDG_CONFIG_HOME } = process.env;
  const output = execFileSync(find(needOf(tool)), [join(PROJECT, 'test/readers', script)], {
    input: JSON.stringify(question),
    cwd: scratch(),
    env: { PATH, HOME, XDG_CONFIG_HOME, PYTHONUTF8: '1', AWS_EC2_METADATA_DISABLED: 'true' },
    stdio: 'pipe',
    maxBuffer: 2 ** 30,
  });
  return JSON.parse(output);
}

/** Each case with `theirs`, which is what the tool makes of one key when `text` is in a file of that name. */
export function askTool(tool, cases) {
  const questions = cases.map(({ file, text, section, key }) => {
    const path = join(scratch(), file);
    writeFileSync(path, text);
    return [tool, path, section, key];
  });
  return askScript(tool, 'python-tools.py', questions).map((theirs, index) => ({ ...cases[index], theirs }));
}

/** Makes an edit, and gives the message if it is refused. A refusal must leave the text alone. */
export function refusalOf(doc, change) {
  const before = String(doc);
  try {
    change(doc);
    return undefined;
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
    assert.is(String(doc), before);
    return error.message;
  }
}

/** Fails with the shortest few of the cases that went wrong. */
export function assertNone(faults) {
  const shown = faults.map((fault) => JSON.stringify(fault)).sort((a, b) => a.length - b.length);
  assert.ok(
    faults.length === 0,
    `${faults.length} went wrong:\n${shown.slice(0, Number(process.env.SHOWN ?? 5)).join('\n')}`,
  );
}

const ORDINARY = [
  'plain',
  '100% clay',
  'p%40ss',
  '%%',
  '%(name)s',
  'a#b',
  'a;b',
  'a$b',
  'pa$$',
  "it's",
  'say "hi" now',
];
const AWKWARD = [
  ...[
    '%',
    '%s',
    'a #b',
    '#a',
    'a\\#b',
    'a ;b',
    ';a',
    'a; b # c',
    '$',
    '$HOME',
    '${HOME}',
    '$$HOME',
    '$$$',
    'a\\$b',
    'a$',
  ],
  ...['${a', '$1', '"a b"', "'a b'", '"', "'", '""', '"a" "b"', '"a\'', '"a #b" ;c', ' a ', 'a\\', 'a = b: c', 'é'],
  '%#;$"\'',
];

/** Checks that each value reaches the tool as it was set, over several old values. Only awkward ones may be refused. */
export function assertValuesSurvive(
  tool,
  { dialect = tool, file, section, key, rest = '', olds = ['old', '"old"'], wrap = (value) => value },
) {
  const starts = ['', ...olds.map((old) => `${key} = ${old}\n`)].map((line) => `${rest}[${section}]\n${line}`);
  const cases = starts.flatMap((start) =>
    [...ORDINARY, ...AWKWARD].map((plain) => {
      const [doc, value] = [parse(start, { dialect }), wrap(plain)];
      const refusal = refusalOf(doc, () => doc.set(section, key, value));
      return {
        file,
        section,
        key,
        text: String(doc),
        value,
        ours: doc.get(section, key),
        refusal,
        isOrdinary: ORDINARY.includes(plain),
      };
    }),
  );
  const judged = askTool(
    tool,
    cases.filter(({ refusal }) => !refusal),
  );
  assertNone(
    [
      ...cases.filter(({ refusal, isOrdinary }) => refusal && isOrdinary),
      ...judged.filter(({ value, ours, theirs }) => ours !== value || theirs !== value),
    ].map(({ text, value, ours, theirs, refusal }) => ({ text, value, ours, theirs, refusal })),
  );
}
