// Tells whether a name stands for several things: separate sections, lines that add up, or items that a tool splits.
import type { Dialect } from './dialect.js';
import { foldKey, foldSection } from './fold-names.js';
import type { ListRule, RepeatRule } from './tool-rules.js';

type KeyOrPair = string | readonly string[];

/** Whether each repeat of a section is a thing of its own to the reader. */
export function areSeparateSections(dialect: Dialect, section: string): boolean {
  return dialect.separateSections?.test(foldSection(dialect, section)) === true;
}

/** How the lines of a key add up, if the reader surely takes more than one. */
export function howLinesAddUp(dialect: Dialect, section: string, key: KeyOrPair): RepeatRule['addsUp'] | undefined {
  return dialect.listSuffix && String(key).endsWith(dialect.listSuffix) ? 'all' : ruleOf(dialect, section, key)?.addsUp;
}

/** Whether the items of all the lines of a key make one list. */
export function linesMakeOneList(dialect: Dialect, section: string, key: KeyOrPair): boolean {
  return dialect.listsAddUp === true || ruleOf(dialect, section, key)?.addsUp !== undefined;
}

/** The rule by which the tool splits a key, if it has one. */
export function listRuleOf(dialect: Dialect, section: string, key: KeyOrPair): ListRule | undefined {
  const rule = ruleOf(dialect, section, key);
  return rule && 'separator' in rule ? rule : undefined;
}

/** What the dialect knows of a key that is a list. */
export function ruleOf(dialect: Dialect, section: string, key: KeyOrPair): ListRule | RepeatRule | undefined {
  const lists = dialect.rulesIn?.(section)?.lists ?? dialect.lists;
  if (!lists || typeof key !== 'string') return undefined;
  const folded = foldKey(dialect, key, section);
  return lists.find(([keys]) => keys.test(folded))?.[1];
}
