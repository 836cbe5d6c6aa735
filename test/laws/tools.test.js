import { inspect } from 'node:util';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from '../../src/index.ts';
import { seeded, seededShare } from '../support/basics.js';
import { NO_KEYS, TOOL_DIALECTS, tableOf, toolFile } from '../support/tool-files.js';
import { editsObey, routesAgree } from './tool-laws.js';
import { orRefusal } from './or-refusal.js';

for (const dialect of TOOL_DIALECTS) {
  const runs = 40 * Math.min(tableOf(dialect).length, 8);

  test(`${dialect}: edits of the tool's own keys are safe, minimal and coherent, and keep the comments`, () =>
    fc.assert(editsObey(dialect), seededShare(runs)));

  test(`${dialect}: every route to a value gives the same result, and the same refusal`, () =>
    fc.assert(routesAgree(dialect), seededShare(runs)));

  test(`${dialect}: the generated files meet every rule`, () => {
    const { rulesIn } = parse('', { dialect }).dialect;
    const wanted = ([, rules]) => [rules, rules.aliases, rules.references, rules.inherits, ...(rules.lists ?? [])];
    const unmet = new Set(tableOf(dialect).flatMap(wanted).filter(Boolean));
    for (const { text } of fc.sample(toolFile(dialect), { ...seeded(1), numRuns: 40 * tableOf(dialect).length })) {
      const doc = parse(text, { dialect });
      for (const section of doc.sections()) {
        const rules = rulesIn(section.name);
        unmet.delete(rules);
        for (const { key, raw } of rules ? section.entries() : []) {
          unmet.delete(rules.lists?.find(([keys]) => keys.test(key)));
          if (rules.aliases?.has(key)) unmet.delete(rules.aliases);
          if (rules.references && raw.match(rules.references.pattern)) unmet.delete(rules.references);
          const bases = rules.bases?.(section.name, NO_KEYS) ?? [];
          if (bases.some((base) => base !== section.name && doc.has(base, key))) unmet.delete(rules.inherits);
        }
      }
    }
    assert.equal(
      [...unmet].map((rule) => inspect(rule, { depth: 1, breakLength: Infinity })),
      [],
    );
  });
}

for (const dialect of TOOL_DIALECTS)
  test(`${dialect}: a second commentOutDefaults changes nothing`, () => {
    const property = fc.property(toolFile(dialect), fc.nat(7), ({ text }, pinned) => {
      const [doc, defaults] = [0, 1].map(() => parse(text, { dialect }));
      const entries = defaults.sections().flatMap((section) => section.entries());
      orRefusal(() => entries[pinned]?.remove());
      doc.commentOutDefaults(defaults);
      assert.equal(doc.commentOutDefaults(defaults), []);
    });
    fc.assert(property, seededShare(100));
  });

const LOSSES = [
  (doc, section, key) => doc.delete(section, key),
  (doc, section, key) => doc.commentOut(section, key),
  (doc, section, key) => doc.section(section).entry(key)?.rename('other'),
  (doc, section) => doc.deleteSection(section),
  (doc, section) => doc.section(section).rename('other'),
];

for (const dialect of TOOL_DIALECTS) {
  const { pattern, hasDefault } = tableOf(dialect).find(([, rules]) => rules.references)?.[1].references ?? {};
  if (!pattern) continue;
  test(`${dialect}: no edit takes away what one of the tool's own references stands for`, () => {
    const referencesIn = (doc) => [...String(doc).matchAll(pattern)].map(([, section, key]) => [section, key]);
    const property = fc.property(toolFile(dialect), fc.constantFrom(...LOSSES), ({ text }, lose) => {
      const before = parse(text, { dialect });
      for (const [section, key] of referencesIn(before).filter((named) => before.section(named[0]).entry(named[1]))) {
        const doc = before.clone();
        if (before.section(section).entry(key).key !== key || hasDefault?.(section, key)) continue;
        orRefusal(() => lose(doc, section, key));
        assert.ok(doc.has(section, key), String(doc));
      }
    });
    fc.assert(property, seededShare(400));
  });
}

test.run();
