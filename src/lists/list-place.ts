// Says which list of a document is meant.
import { Model } from '../core/model/model.js';
import type { ListOptions } from '../error/list-options.js';
import type { Place } from '../core/model/lookup.js';
import type { Key, KeyContext } from '../core/model/types.js';

/** A key, and how its items are to be read. */
export interface ListPlace {
  readonly place: Place;
  readonly key: Key;
  readonly options: ListOptions;
  /** Whether no part of it may become a comment, whatever its key is called. */
  readonly secret?: boolean;
}

/** The names of a list's section and key. */
export function contextOfList(model: Model, { place, key }: ListPlace): KeyContext {
  return { section: model.lookup.nameOf(place), key: String(key) };
}
