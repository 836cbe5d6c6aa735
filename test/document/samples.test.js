// Sample files, whose settings are all commented out.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { IniError, parse, suggestDialect } from '../../src/index.ts';
import { corpus, testWith } from '../support/needs.js';

const RULER = ';'.repeat(20);
const part = (name, isActive) =>
  `${RULER}\n${RULER}\n${isActive ? '' : ';'}[${name}]\n${RULER}\n;;\n;; Whether to use it: true or false\n;ENABLED = false\n;;\n` +
  `;; Where it runs, such as host:port\n;HOST =\n;;\n;; One of "a" and "b"\n;MODE = a ; or b\n\n`;
const IN_GITEAS_MANNER = `;; A sample.\n;APP_NAME = Kiln\n\n${part('server', true)}${part('mailer')}${part('cron.clean')}${part('log', true)}${part('oauth2')}`;

/** Each commented-out key that has no active line and no twin, with the section that a reader of the file sees it in. */
function loneKeysOf(doc) {
  const keys = [];
  let section = '';
  for (const node of doc.walk()) {
    section = node.kind === 'section' ? node.name : (node.disabled?.section ?? section);
    if (node.disabled?.key) keys.push({ section, key: node.disabled.key, line: node.range.start.line });
  }
  const isSame = (a, b) =>
    a.key.toLowerCase() === b.key.toLowerCase() && (a.section === b.section || doc.dialect.name === 'php-ini');
  const isOfRepeat = ({ section }) =>
    doc.sections(section).length + [...doc.walk()].filter((node) => node.disabled?.section === section).length > 1;
  return keys.filter(
    (one) =>
      !doc.has(one.section, one.key) && keys.filter((other) => isSame(one, other)).length === 1 && !isOfRepeat(one),
  );
}

/** Gives how many keys were revived on their own line and set under it, and those that were refused. */
function check(input, dialect) {
  const keys = loneKeysOf(parse(input, { dialect }));
  const refused = [];
  for (const { section, key, line } of keys) {
    const [revived, set] = [0, 1].map(() => parse(input, { dialect }));
    const entryIn = (doc) =>
      [doc.root, ...doc.sections()]
        .find((one) => (one.name === section || dialect === 'php-ini') && one.entry(key))
        .entry(key);
    try {
      assert.ok(revived.uncomment(section, key), `[${section}] ${key}`);
      const { start, end } = entryIn(revived).range;
      // A remark that the reader would take for part of the value gets the line above.
      const added = String(revived).split('\n').length - String(set).split('\n').length;
      assert.is(start.line, line + added, key);
      // Under a commented-out header, `set` adds a section of its own instead.
      const isAtTwin = !section || set.section(section) || dialect === 'php-ini';
      set.set(section, key, entryIn(revived).value);
      if (!isAtTwin) assert.ok(entryIn(set).range.start.line > end.line, `[${section}] is added below its twin`);
      else
        assert.ok(
          Math.abs(entryIn(set).range.start.line - (end.line - added)) <= 1,
          `[${section}] ${key} is set at its twin`,
        );
    } catch (error) {
      if (!(error instanceof IniError)) throw error;
      refused.push(error.message.split('\n')[0]);
    }
  }
  return { count: keys.length, refused };
}

test("in a file in Gitea's manner, each key is revived on its line, and set under it", () => {
  assert.equal(check(IN_GITEAS_MANNER, 'go-ini'), { count: 16, refused: [] });
});

const SAMPLES =
  /gogs__conf__app|pgbouncer\.ini|php(?:8\.4)?\.ini|www\.sed|sample\.conf|journald|sleep\.conf|system\.conf|smb\.conf|pylintrc$|ansible\.cfg|mysqld\.cnf|airflow/;

testWith(
  test,
  ['corpus', 'the full run'],
  'in public sample files, each key is revived on its line, and set under it',
  () => {
    const files = ['ini', 'php', 'python', 'systemd', 'mysql'].flatMap((folder) =>
      corpus(folder)
        .filter(({ name }) => SAMPLES.test(name))
        .map((file) => ({ ...file, folder })),
    );
    const results = files.map(({ name, bytes, folder }) => {
      const named = suggestDialect(name.replaceAll('__', '/'));
      return check(bytes, named === 'ini' ? folder : named);
    });
    assert.equal(
      results.flatMap(({ refused }) => refused),
      // PgBouncer's own sample shows this key without a value, at which PgBouncer would stop.
      ['[pgbouncer] conffile: PgBouncer needs a section and a value for each key, and 1 or 0 for a boolean'],
    );
    assert.ok(results.reduce((sum, { count }) => sum + count, 0) > 500);
  },
);

test.run();
