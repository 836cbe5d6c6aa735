// Files with the sections and keys that a tool has rules for. The names come from the dialect's own tables.
import fc from 'fast-check';
import { builtIn } from '../../src/main/built-in.ts';
import { parse } from '../../src/index.ts';
import { DIALECTS, hasErrors } from './basics.js';

const pick = (...values) => fc.constantFrom(...values);

/** A file in which no key names a base. */
export const NO_KEYS = { get: () => undefined };

/** The rules of a dialect, each with the sections that it is for. */
export const tableOf = (dialect) => builtIn[dialect].rulesIn?.table ?? [];

/** The dialects that have rules for some sections. */
export const TOOL_DIALECTS = DIALECTS.filter((dialect) => tableOf(dialect).length > 0);

/** The texts that the source of a simple pattern matches, with a letter for whatever it leaves open. */
function textsOf(source) {
  const [group, choices, isOptional] = /\(\?:([^()]*)\)(\?)?/.exec(source) ?? [];
  if (group)
    return [...choices.split('|'), ...(isOptional ? [''] : [])].flatMap((one, at) =>
      // A group inside a long list of names is tried with its first choice only.
      source.length > 99 && at > 0 && /\|/.test(source.replace(group, ''))
        ? []
        : textsOf(source.replace(group, () => one)),
    );
  return [
    source
      .replace(/[$^]/g, '')
      .replace(/(?:\\w|(?<!\\)\.)[+*]?/g, 'a')
      .replace(/[\\?]/g, ''),
  ];
}

/** Some names that a pattern is the first of `patterns` to match. */
function namesFor(pattern, patterns, count) {
  const stems = [...new Set(textsOf(pattern.source))];
  const names = pattern.source.endsWith('$') ? stems : stems.flatMap((stem) => [`${stem}a`, `b${stem}a`, `${stem}b`]);
  const fitting = names.filter((name) => /^\w/.test(name) && patterns.find((other) => other.test(name)) === pattern);
  return [...new Set([...fitting.slice(0, count - 1), ...fitting.slice(-1)])];
}

/** The other ways to write a key that the tool takes for the same. */
function spellingsOf(key, { spelling, aliases = [] }) {
  const respelled = [key.replaceAll('_', '-'), key.replaceAll('-', '_')].filter((other) => spelling?.(other) === key);
  return [
    ...new Set([key, ...respelled, ...[...aliases].filter(([, usual]) => usual === key).map(([other]) => other)]),
  ];
}

/** For each rule of a dialect: some sections, those that they fall back on, and keys with their rules for lists. */
export function toolNames(dialect) {
  const table = tableOf(dialect);
  const sectionPatterns = table.map(([pattern]) => pattern);
  return table.map(([pattern, rules]) => {
    // Some tools tell the kinds of section apart in their rule for the bases.
    const kinds = ['env:a'].filter(
      (name) => rules.inherits && rules.bases(name, NO_KEYS).length > rules.bases('a', NO_KEYS).length,
    );
    const sections = [...namesFor(pattern, sectionPatterns, 2), ...kinds];
    const bases = sections.flatMap((section) => rules.bases?.(section, NO_KEYS) ?? []);
    const keyPatterns = (rules.lists ?? []).map(([keys]) => keys);
    const lists = (rules.lists ?? []).flatMap(([keys, rule]) =>
      namesFor(keys, keyPatterns, 2).map((key) => ({ key, rule })),
    );
    const others = [...new Set(rules.aliases?.values() ?? [])].slice(0, 3).concat('plain');
    const ruleOf = (key) => rules.lists?.find(([keys]) => keys.test(key))?.[1];
    const keys = [...lists, ...others.map((key) => ({ key, rule: ruleOf(key) }))];
    return {
      rules,
      sections: [...new Set([...bases, ...sections])],
      keys: keys.map((one) => ({ ...one, spellings: spellingsOf(one.key, rules) })),
    };
  });
}

export const ITEMS = ['oak', 'elm', 'fir<3', 'fir<4', 'ash.py:E1', 'yew'];

/** The lines of a list, laid out as people do. Each remark is another text, so that a copy shows. */
function layouts({ rule }, rules, reference, { hasLines, minLength }) {
  const separators = [rule?.separator ?? '\n'].flat();
  const mark = separators.some((one) => !one.trim()) ? '' : separators[0].trim();
  const joiner = rule?.oneLine?.separator ?? separators.find((one) => one !== '\n');
  const extra = [
    ...(reference ? [reference] : []),
    ...(rule?.joinsLines ? ['run \\\n        --fast \\\n        --far'] : []),
  ];
  const items = fc.shuffledSubarray([...ITEMS.slice(0, 3), 'ash.py:E1', ...extra], { minLength, maxLength: 4 });
  const ending = pick('', '', '', ' ', ...(rule?.remarks === 'dropped' || rules.remark ? ['  # why @'] : []));
  const between = pick('', '', '', '\n    # about @', '\n    # yew', '\n');
  return fc
    .tuple(items, pick('below', 'below', 'hanging', 'one line'), fc.array(fc.tuple(between, ending), { minLength: 5 }))
    .map(([chosen, layout, trims]) => {
      const isFlat = !hasLines || (layout === 'one line' && joiner && !chosen.join().includes('\n'));
      if (isFlat) return ` ${chosen.join(joiner ?? ' ')}`.trimEnd();
      const lines = chosen.map((item, at) => item + (at < chosen.length - 1 ? mark : '') + trims[at][1]);
      return lines
        .map((line, at) => (at === 0 && layout === 'hanging' ? ` ${line}` : `${trims[at][0]}\n    ${line}`))
        .join('');
    });
}

/** Gives `{ text, sections, keys }`: a valid file of a tool, and names that it has or could have. */
export function toolFile(dialect) {
  const { continuation, emptyLinesInValues, comments } = builtIn[dialect];
  const hasLines = continuation === 'indent' && emptyLinesInValues;
  // Some readers refuse an empty value.
  const minLength = Number(hasErrors(parse('[a]\nk =\n', { dialect })));
  const files = toolNames(dialect).map(({ rules, sections, keys }) => {
    const [first] = sections;
    const forms = [(key) => `{[${first}]${key}}`, (key) => `\${${first}.${key}}`, (key) => `\${${first}::${key}}`];
    const referenceTo = forms.find(
      (form) => [...form('k').matchAll(rules.references?.pattern ?? /^/g)][0]?.[2] === 'k',
    );
    const entryOf = (one, isFirst) =>
      fc
        .tuple(pick(...one.spellings), layouts(one, rules, !isFirst && referenceTo?.(one.key), { hasLines, minLength }))
        .map(([key, value]) => [key, `${key} =${value}\n`]);
    const sectionOf = (name, at) =>
      fc
        .uniqueArray(fc.oneof(...keys.map((one) => entryOf(one, at === 0))), { maxLength: 3, selector: ([key]) => key })
        .map((entries) => `[${name}]\n${entries.map(([, text]) => text).join('')}`);
    return fc.tuple(...sections.map(sectionOf)).map((parts) => {
      let count = 0;
      const text = parts.join('\n').replaceAll('@', () => `note${count++}.`);
      return {
        text: comments.includes('#') ? text : text.replaceAll('#', ';'),
        sections,
        keys: keys.flatMap((one) => one.spellings),
      };
    });
  });
  return fc.oneof(...files);
}

/** A tool's file, with edits that use its names and items. */
export function toolFileWith(dialect, edits) {
  const item = pick(...ITEMS);
  return toolFile(dialect).chain(({ text, sections, keys }) => {
    const names = fc.record({
      section: pick(...sections),
      key: pick(...keys),
      value: item,
      values: fc.array(item, { maxLength: 3 }),
    });
    return fc.tuple(edits, fc.array(names, { minLength: 6, maxLength: 6 })).map(([drawn, own]) => ({
      text,
      edits: drawn.map((edit, at) => ({ ...edit, ...own[at], isToolKey: true })),
    }));
  });
}
