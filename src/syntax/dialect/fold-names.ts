// Gives names the form in which a dialect compares them.
import type { Dialect } from './dialect.js';

/** The form in which keys are compared. Without `section`, by the rule that holds in most sections. */
export function foldKey(dialect: Dialect, key: string, section?: string): string {
  const folded = foldCase(dialect, key, section);
  const rules = section === undefined ? undefined : dialect.rulesIn?.(section);
  if (!rules) return folded;
  const spelled = rules.spelling?.(folded) || folded;
  return rules.aliases?.get(spelled) ?? spelled;
}

/** The form in which the parser compares keys, before a tool takes two spellings for one. */
export function foldCase(dialect: Dialect, key: string, section?: string): string {
  const rules = section === undefined ? undefined : dialect.rulesIn?.(section);
  return (rules?.caseSensitiveKeys ?? dialect.caseSensitiveKeys) ? key : (dialect.foldKey?.(key) ?? key.toLowerCase());
}

/** The form in which the names of sections are compared. */
export function foldSection(dialect: Dialect, name: string): string {
  return dialect.caseSensitiveSections ? name : (dialect.foldSection?.(name) ?? name.toLowerCase());
}
