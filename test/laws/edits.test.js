import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { defineDialect, IniError, parse } from '../../src/index.ts';
import { DIALECTS, hasErrors, seededShare, warns } from '../support/basics.js';
import { anyFile, awkwardFile, baseOf } from '../support/files.js';
import { apply, argumentsOf, randomEdits } from './arguments.js';
import { checkEdit, checkWilling } from './laws.js';
import { OPERATIONS } from './operations.js';
import { PlainModel } from './plain-model.js';

/** Once a line is a comment, a deeper one below it may seem to continue the value above, and the edit back is refused. */
const isNowUnsure = (doc) => warns(doc, 'possible-continuation');

for (const dialect of DIALECTS) {
  test(`${dialect}: every edit is safe, minimal and coherent, and keeps the comments`, () => {
    const files = fc.oneof(awkwardFile(dialect), awkwardFile(dialect), anyFile(dialect));
    const property = fc.property(files, randomEdits(dialect), (text, edits) => {
      fc.pre(text.isWellFormed());
      const doc = parse(text, { dialect });
      for (const edit of edits) checkEdit(doc, OPERATIONS[edit.name], (own) => argumentsOf(own, edit), text);
    });
    fc.assert(property, seededShare(baseOf(dialect) === dialect ? 250 : 80));
  });

  test(`${dialect}: every ordinary edit of an ordinary file is done`, () => {
    const open = defineDialect(dialect, { knownNamesOnly: false });
    const places = fc.sample(fc.tuple(fc.nat(2), fc.boolean()), { ...seededShare(1), numRuns: 100 });
    Object.keys(OPERATIONS).forEach((name, at) => checkWilling(open, name, ...places[at]));
  });

  test(`${dialect}: uncommentSection undoes commentOut`, () => {
    const property = fc.property(awkwardFile(dialect), fc.nat(5), (text, index) => {
      const doc = parse(text, { dialect });
      const section = doc.sections()[index % doc.sections().length];
      fc.pre(
        section &&
          !hasErrors(doc) &&
          !warns(doc, 'line-ending', 'possible-continuation', 'invalid-value', 'invalid-line'),
      );
      const { name } = section;
      fc.pre(
        doc.sections(name).length === 1 && !(apply(doc, { name: 'commentOutSection', i: index }) instanceof IniError),
      );
      fc.pre(!isNowUnsure(doc));
      assert.ok(doc.uncommentSection(name));
      new PlainModel(parse(text, { dialect })).assertMatches(doc);
    });
    fc.assert(property, seededShare(baseOf(dialect) === dialect ? 100 : 30));
  });

  test(`${dialect}: setting the value that a key has changes nothing, and uncomment undoes commentOut`, () => {
    const property = fc.property(awkwardFile(dialect), (text) => {
      const doc = parse(text, { dialect });
      fc.pre(
        !hasErrors(doc) &&
          !warns(doc, 'line-ending', 'possible-continuation', 'invalid-value', 'invalid-interpolation'),
      );
      // A name that stands for several things is refused, which the law "know or refuse" tests.
      const isOne = ([, part]) => !Array.isArray(part);
      for (const [section, keys] of Object.entries(doc.toObject()).filter(isOne)) {
        for (const [name, value] of Object.entries(keys).filter(isOne)) {
          const children = typeof value === 'object' && value ? Object.keys(value).map((child) => [name, child]) : [];
          for (const key of [name, ...children]) {
            // A lone % in a default gets no warning, and `set` mends it.
            fc.pre(doc.dialect.interpolation === 'none' || !String(doc.get('DEFAULT', key)).includes('%'));
            assert.is(doc.set(section, key, doc.get(section, key)), false);
            const result = apply(doc, { name: 'commentOut', section, key });
            fc.pre(
              result.code !== 'possible-continuation' &&
                !/ends at : or at =|OpenSSL joins|refers to that key/.test(result.message) &&
                !isNowUnsure(doc),
            );
            // What would not come back after a save is refused. The law Reversible holds those cases under 3%.
            if (/could not be told from|would not come back/.test(result.message)) {
              assert.is(doc.toString(), text);
              continue;
            }
            const revived = result && apply(doc, { name: 'uncomment', section, key });
            fc.pre(revived.code !== 'possible-continuation');
            assert.is(revived, result);
            assert.is(doc.toString(), text);
          }
        }
      }
    });
    fc.assert(property, seededShare(baseOf(dialect) === dialect ? 150 : 50));
  });
}

test.run();
