// ConfigObj, KDE and Qt have no dialect. They write files, we read and edit those as `ini`, and they judge the result.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import { parse } from '../../src/index.ts';
import { PROJECT } from '../support/basics.js';
import { find, testWith } from '../support/needs.js';
import { filesOf } from '../support/owners.js';
import { assertNone, refusalOf } from '../support/tools.js';

const ALL_VALUES = [
  ...['plain', 'two words', 'a=b', 'http://h/p', '100%', 'a#b', 'a;b', 'a, b', 'a #b', 'a ;b', '#ff0000', "it's"],
  ...['say "hi" now', '"quoted"', ' padded ', 'C:\\dir\\new', 'two\nlines', 'tab\there', 'é中', '@home', '$HOME', ''],
];

const python = (need) => (jobs) =>
  JSON.parse(
    execFileSync(find(need), [join(PROJECT, 'test/readers/unknown-readers.py'), need], { input: JSON.stringify(jobs) }),
  );

const kde = (jobs) =>
  jobs.map(([path, values]) => {
    const run = (program, section, key, ...rest) =>
      execFileSync(program, ['--file', path, '--group', section, '--key', key, ...rest], {
        encoding: 'utf8',
        env: { ...process.env, LC_ALL: 'C.UTF-8' },
      }).slice(0, -1);
    if (values) for (const [key, value] of Object.entries(values.a)) run('kwriteconfig5', 'a', key, value);
    return !values && { a: { k: run('kreadconfig5', 'a', 'k'), other: run('kreadconfig5', 'a', 'other') } };
  });

// A file that holds one of `unmarked` looks just like a file of another program, which would read it as we do.
for (const [need, ask, unmarked] of [
  ['configobj', python('configobj'), ['a ;b']],
  ['qt', python('qt'), []],
  ['kwriteconfig5', kde, ['a ;b', 'a #b', '"quoted"']],
]) {
  const VALUES = ALL_VALUES.filter((value) => !unmarked.includes(value));

  /** The files that the program writes when `other` has each of the values. */
  const written = () => {
    const paths = filesOf(VALUES.map(() => ''));
    ask(paths.map((path, index) => [path, { a: { k: 'old', other: VALUES[index] } }]));
    return paths.map((path) => readFileSync(path, 'utf8'));
  };

  testWith(test, [need], `${need}: each read is right or has a diagnostic`, () => {
    const read = written().map((text, index) => ({ text, value: VALUES[index], doc: parse(text) }));
    assertNone(
      read
        .filter(({ doc, value }) => doc.diagnostics.length === 0 && doc.get('a', 'other') !== value)
        .map(({ text, value, doc }) => ({ text, value, ours: doc.get('a', 'other') })),
    );
  });

  testWith(test, [need], `${need}: each edit with a value like those of the file is right or refused`, () => {
    const cases = written().flatMap((before, index) =>
      ['new', VALUES[index]].flatMap((value) => {
        const doc = parse(before);
        const refusal = refusalOf(doc, () => doc.set('a', 'k', value));
        return refusal && value !== 'new' ? [] : [{ text: String(doc), value, other: VALUES[index] }];
      }),
    );
    const read = ask(filesOf(cases.map(({ text }) => text)).map((path) => [path, null]));
    assertNone(
      cases
        .map((one, index) => ({ ...one, theirs: read[index]?.a }))
        .filter(({ value, other, theirs }) => theirs?.k !== value || theirs.other !== other),
    );
  });
}

test.run();
