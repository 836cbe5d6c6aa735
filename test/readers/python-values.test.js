import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { hasErrors, seeded } from '../support/basics.js';
import { testWith } from '../support/needs.js';
import { askTool, assertNone, assertValuesSurvive, needOf } from '../support/tools.js';

const pick = (...values) => fc.constantFrom(...values);

const LOGGING =
  '[loggers]\nkeys = root\n[handlers]\nkeys = h\n[formatters]\nkeys = f\n[logger_root]\nhandlers = h\n' +
  '[handler_h]\nclass = StreamHandler\nformatter = f\n';
const HANDLER =
  '[loggers]\nkeys = root\n[handlers]\nkeys = h\n[formatters]\nkeys =\n[logger_root]\nhandlers = h\n[DEFAULT]\nclass = StreamHandler\n';

for (const [tool, file, section, key, more] of [
  ['setuptools', 'setup.cfg', 'metadata', 'author'],
  ['tox', 'tox.ini', 'testenv', 'description', { rest: '[tox]\nno_package = true\n', olds: ['old', 'old # why'] }],
  [
    'tox',
    'setup.cfg',
    'testenv',
    'description',
    { rest: '[tox:tox]\nno_package = true\n', dialect: 'setuptools', olds: [] },
  ],
  ['flake8', '.flake8', 'flake8', 'format'],
  ['flake8', 'setup.cfg', 'flake8', 'format', { dialect: 'setuptools' }],
  ['coverage', '.coveragerc', 'html', 'title'],
  ['coverage', 'tox.ini', 'coverage:html', 'title', { dialect: 'tox' }],
  ['mypy', 'mypy.ini', 'mypy', 'platform'],
  ['isort', '.isort.cfg', 'settings', 'default_section'],
  ['isort', 'tox.ini', 'isort', 'default_section', { dialect: 'tox' }],
  ['pip', 'pip.conf', 'global', 'proxy', { olds: ['old'] }],
  ['pytest', 'pytest.ini', 'pytest', 'log_format', { olds: ['old'] }],
  ['pytest', 'tox.ini', 'pytest', 'log_format', { dialect: 'tox', olds: [] }],
  ['logging', 'logging.conf', 'formatter_f', 'datefmt', { rest: LOGGING }],
  ['logging', 'logging.conf', 'handler_h', 'args', { rest: HANDLER, wrap: (value) => `(${JSON.stringify(value)},)` }],
  ['gitlint', '.gitlint', 'title-match-regex', 'regex'],
  ['fail2ban', 'jail.local', 'sshd', 'password', { olds: ['old', 'old ; why'] }],
  ['oslo', 'nova.conf', 'database', 'connection', { olds: ['old', '"old"', "'old'"] }],
  ['dnf', 'kiln.repo', 'kiln', 'password', { olds: ['old', '"old"', "'old'"] }],
  ['s3cmd', '.s3cfg', 'default', 'secret_key'],
]) {
  testWith(test, [needOf(tool)], `${tool}: ${key} in ${file} reaches the tool as it was set, or is refused`, () =>
    assertValuesSurvive(tool, { file, section, key, ...more }),
  );
}

const text = fc
  .array(pick('a', 'b c', ' ', '"', "'", '#', ' #', ';', ' ;', '%', '%%', '$$', '=', ':', '\\', ',', '[', ']', 'é'), {
    maxLength: 4,
  })
  .map((parts) => parts.join(''));
const value = fc.oneof(
  text,
  fc.tuple(pick('"', "'"), text, pick('', ' ', ' # why')).map(([mark, inner, tail]) => mark + inner + mark + tail),
);
const entry = fc
  .tuple(pick('k', 'k', 'K', 'x'), pick('=', ' = ', ' = ', '\t=  '), value)
  .map((parts) => parts.join(''));
const ordinaryLine = fc.oneof(
  { weight: 4, arbitrary: entry },
  pick('', '# why', '#k = 0', '; why', '[a]', '[b]', '[DEFAULT]'),
);
const awkwardLine = fc.oneof(
  { weight: 3, arbitrary: ordinaryLine },
  value.map((rest) => `  ${rest}`),
  pick(
    '  ',
    '  # why',
    ' k = 1',
    'k: 1',
    'k',
    '= 1',
    '[A]',
    '[ a ]',
    '[a] # why',
    '[a] x',
    ' [b]',
    '[]',
    '[a',
    '[a]b]',
  ),
);
const filesWith = (line) =>
  fc
    .tuple(pick('[a]', '[a]', '[DEFAULT]'), fc.array(line, { maxLength: 5 }), pick('\n', '\n', '\r\n'), fc.boolean())
    .map(([header, lines, eol, isEnded]) => [header, ...lines].join(eol) + (isEnded ? eol : ''));

for (const tool of ['oslo', 'dnf', 's3cmd']) {
  for (const [kind, line] of Object.entries({ ordinary: ordinaryLine, awkward: awkwardLine })) {
    testWith(test, [needOf(tool)], `${tool}: ${kind} files read as the tool reads them`, () => {
      const cases = fc.sample(filesWith(line), seeded(400)).map((text) => {
        const doc = parse(text, { dialect: tool });
        return {
          file: 'tool.conf',
          section: 'a',
          key: 'k',
          text,
          ours: hasErrors(doc) ? { error: true } : (doc.get('a', 'k') ?? null),
        };
      });
      const judged = askTool(tool, cases);
      assert.ok(judged.filter(({ theirs }) => typeof theirs === 'string').length > cases.length / 8);
      assertNone(
        judged
          // libdnf leaves the CR of a line end in a value that is otherwise empty.
          .filter(({ ours, theirs }) => !(ours === '' && theirs === '\r'))
          .filter(({ ours, theirs }) => (ours?.error ? !theirs?.error : ours !== theirs))
          .map(({ text, ours, theirs }) => ({ text, ours, theirs })),
      );
    });
  }
}

test.run();
