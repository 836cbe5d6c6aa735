// A template tells the truth: reviving any default that we wrote changes no value.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { z } from 'zod';
import { fromDocument, parse, s, toText, upgrade } from '../../src/index.ts';
import { seededShare } from '../support/basics.js';

const word = fc.constantFrom('a', 'b2', 'two words');
const KINDS = [
  [() => s.string(), () => z.string(), word],
  [() => s.u8(), () => z.int(), fc.nat(9)],
  [() => s.boolean(), () => z.boolean(), fc.boolean()],
  [() => s.array(s.string()), () => z.array(z.string()), fc.array(word, { maxLength: 2 })],
];

/** A field with its default in two releases, and another value for the default of its section. */
const field = fc.oneof(
  ...KINDS.map(([ours, zod, values]) =>
    fc.record({
      ours: fc.constant(ours),
      zod: fc.constant(zod),
      defaults: fc.tuple(values, values), // No lines can give an empty list where a field's own default has items.
      other: values.filter((value) => value.length !== 0),
    }),
  ),
);
const sections = fc.array(
  fc.record({ fields: fc.array(field, { minLength: 1, maxLength: 3 }), hasDefault: fc.boolean() }),
  { minLength: 1, maxLength: 2 },
);

function schemaOf(parts, library, release) {
  const objectOf = library === 'zod' ? z.object : s.struct;
  const named = (prefix, items) => Object.fromEntries(items.map((item, index) => [`${prefix}${index}`, item]));
  const members = parts.map(({ fields, hasDefault }) => {
    const section = objectOf(
      named(
        'key',
        fields.map((one, at) => {
          const own = one[library]().default(one.defaults[release]).describe(`About key ${at}.`);
          const [former] = one.defaults;
          if (release === 0) return own;
          return library === 'zod' ? own.meta({ formerDefaults: [former] }) : own.formerDefault(former);
        }),
      ),
    );
    if (hasDefault)
      return section.default(
        named(
          'key',
          fields.map(({ other }) => other),
        ),
      );
    return library === 'zod' ? section.prefault({}) : section;
  });
  return library === 'zod' ? s.from(z.object(named('part', members))) : s.struct(named('part', members));
}

/** Revives the sections, and then one key after the other. */
function assertTrue(schema, text, dialect) {
  const doc = parse(text, { dialect });
  const value = fromDocument(schema, doc);
  for (const name of Object.keys(value)) {
    doc.uncommentSection(name);
    for (const key of Object.keys(value[name])) {
      doc.uncomment(name, key, { all: true });
      deepStrictEqual(fromDocument(schema, doc), value, `${text}\n${doc}`);
    }
  }
  assert.not(
    [...doc.walk()].some((node) => node.disabled),
    text,
  );
}

for (const library of ['ours', 'zod'])
  for (const dialect of ['ini', 'git', 'systemd'])
    test(`${library} schemas in ${dialect}: reviving a default that we wrote changes no value, also in the next release`, () => {
      const property = fc.property(sections, fc.constantFrom('sample', 'with docs', 'without docs'), (parts, start) => {
        const [first, second] = [0, 1].map((release) => schemaOf(parts, library, release));
        const options = { dialect, defaults: 'comment', docs: start === 'with docs' };
        const doc = parse(start === 'sample' ? '' : toText(first, fromDocument(first, parse('')), options), {
          dialect,
        });
        if (start === 'sample') upgrade(first, doc);
        assertTrue(first, String(doc), dialect);
        upgrade(second, doc);
        assertTrue(second, String(doc), dialect);
        assert.not(upgrade(second, doc), String(doc));
      });
      fc.assert(property, seededShare(150));
    });

test.run();
