// Says which list of a document is meant.
import type { ListOptions } from '../error/list-options.js';
import type { Place } from '../core/model/lookup.js';
import type { Key } from '../core/model/types.js';

/** A key, and how its items are to be read. */
export interface ListPlace {
  readonly place: Place;
  readonly key: Key;
  readonly options: ListOptions;
  /** Whether no part of it may become a comment, whatever its key is called. */
  readonly secret?: boolean;
}
