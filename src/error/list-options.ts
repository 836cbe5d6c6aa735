// The options that say how a list is written, for documents and schemas alike.
import { invalidArgument } from './ini-error.js';

/** How a list is written. Without `separator`, and unless its tool has a rule for it, its items are the repeats of its key. */
export interface ListOptions {
  /** What parts the items of one value: `'\n'` for one item a line, `' '` for any blanks, or text such as `', '`. Of several, new lists use the first. */
  readonly separator?: string | readonly string[] | undefined;
  /** Keeps what is inside brackets or quotes together, as in `py{39,310}`. */
  readonly brackets?: boolean | undefined;
  /** The pair of brackets that the items are inside, as in Unreal's `(A=1,B="x")`. It implies `brackets`. */
  readonly within?: '()' | '[]' | '{}' | undefined;
}

/** Checks the options that `list` and `s.array` share. */
export function checkListOptions({ separator, brackets, within }: ListOptions): ListOptions {
  const separators: unknown[] = separator === undefined ? [','] : [separator].flat();
  if (separators.length === 0 || separators.some((text) => typeof text !== 'string' || text === ''))
    throw invalidArgument('separator must be a string that is not empty, or an array of them');
  if (brackets && separator === undefined) throw invalidArgument('brackets needs a separator');
  if (within !== undefined && !(separator && ['()', '[]', '{}'].includes(within)))
    throw invalidArgument("within must be '()', '[]' or '{}', and needs a separator");
  const copied = typeof separator === 'object' ? [...separator] : separator;
  return { separator: copied, brackets: brackets ? true : undefined, within };
}
