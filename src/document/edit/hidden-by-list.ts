// Refuses to write a key that a later `key[]` would override.
import { repeatsAddUp } from '../../dialect/repeats.js';
import { shorten } from '../../error/excerpt.js';
import { statementAfter } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';

/** Refuses an entry that stands above a list of the same name, since the reader then keeps only the list. */
export function refuseHiddenByList({ tree, names, lookup, dialect }: Model, entry: Row): void {
  const { listSuffix } = dialect.naming;
  if (!listSuffix || repeatsAddUp(dialect, names.of(entry))) return;
  const name = names.of(entry) + listSuffix;
  const list = lookup.own(lookup.widened(tree.parent(entry)), name, 'last');
  for (let row = list && entry; row !== NONE; row = statementAfter(tree, row))
    if (row === list)
      throw new Refusal(
        'duplicate-key',
        `${dialect.reader} would take ${shorten(name)} instead; delete it first`,
        list,
      );
}
