// Mends the repeats in a file for `check --fix`.
import type { Diagnostic, Document } from '../index.js';
import type { Call } from './targets.js';
import { visible } from './terminal.js';

/** Whether a diagnostic is about a repeat that the reader refuses. */
export function isRepeat({ severity, code }: Diagnostic): boolean {
  return severity === 'error' && code.startsWith('duplicate-');
}

/** Whether a file has repeats to mend, and no other error. */
export function canBeMended(document: Document): boolean {
  const errors = document.diagnostics.filter(({ severity }) => severity === 'error');
  return errors.length > 0 && errors.every(isRepeat);
}

/** Mends a file wholly or not at all, and names each key that it switches off. */
export function mendRepeats(document: Document, { note }: Call): void {
  if (!canBeMended(document)) return;
  const keys = document.sections().flatMap((section) => {
    const entries = section.entries();
    return entries.map((entry) => ({ entry, line: entry.range.start.line, name: `[${section.name}] ${entry.key}` }));
  });
  document.mergeRepeats();
  const active = new Set(document.walk());
  for (const { entry, line, name } of keys)
    if (!active.has(entry))
      note(`${visible(name)} on line ${line} is now commented out, since a later line takes its place`);
}
