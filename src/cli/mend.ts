// Mends the repeats in a file for `check --fix`.
import type { Document } from '../index.js';
import type { Call } from './targets.js';
import { visible } from './terminal.js';

/** Whether a file has repeats to mend, and no other error. Beside conflict markers, the repeats are the two sides. */
export function canBeMended(document: Document): boolean {
  const trial = document.clone();
  return trial.mergeRepeats() && trial.diagnostics.every(({ severity }) => severity !== 'error');
}

/** Mends a file wholly or not at all, and names each key that it switches off. */
export function mendRepeats(document: Document, { note }: Call): void {
  if (!canBeMended(document)) return;
  const keys = document
    .sections()
    .flatMap((section) =>
      section
        .entries()
        .map((entry) => ({ entry, line: entry.range.start.line, name: `[${section.name}] ${entry.key}` })),
    );
  document.mergeRepeats();
  const active = new Set(document.walk());
  for (const { entry, line, name } of keys)
    if (!active.has(entry))
      note(`${visible(name)} on line ${line} is now commented out, since a later line takes its place`);
}
