// The sentences that stand in for a default which no line can show.
import type { Row } from '../../access/typed-access.js';
import type { WriteContext } from '../contexts.js';

/** For a list of repeats that is empty by default. */
export function emptyListProse(name: string): string {
  return `By default, ${name} has no items. Give it one line for each.`;
}

/** For a foreign default with no known text. */
export function unknownDefaultProse(name: string): string {
  return `The program gives ${name} a default that no line here can show.`;
}

/** The line under these headers that has such a sentence about a key with one of these names, or `NONE`. */
export function proseLineOf(headers: readonly Row[], names: readonly string[], { editor }: WriteContext): Row {
  const sentences = names.flatMap((name) => [emptyListProse(name), unknownDefaultProse(name)]);
  return editor.commentWithText(headers, sentences);
}
