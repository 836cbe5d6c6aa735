// What a caller has found in the files that a document includes.
import type { Include } from '../syntax/dialect/dialect.js';

/** A key in an included file. */
export interface IncludedKey {
  readonly section: string;
  readonly key: string;
  readonly value: string | null;
  /** The file and the line, for messages. */
  readonly place: string;
}

/** What the files of one include hold. The core reads no files, so `inikeep/node` supplies this. */
export interface Included {
  readonly include: Include;
  /** By `idOfKey`, the last line of each key. */
  readonly keys: Map<string, IncludedKey>;
  /** Why some of those files could not be read. */
  failure?: string;
  /** Where sections are shared: the one that the last file leaves open, if it has a header. */
  lastSection?: string;
}
