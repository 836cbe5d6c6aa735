// The public functions that read, edit and save a file.
import { Document } from '../document/document.js';
import { parse, PARSE_OPTIONS } from '../document/parse.js';
import type { ParseOptions } from '../document/types.js';
import { errorOf } from '../error/ini-error.js';
import { resolveLimits } from '../error/limits.js';
import { checkOptions } from '../error/options.js';
import { dialectFor } from './dialect-for.js';
import { followLinks, ioError, pathOf, readBounded } from './io.js';
import { checkUnchanged, transact } from './locked-edit.js';

/** The options of `writeDocument`. */
export interface SaveOptions {
  /** The mode of a new file. The default is `0o600`. An existing file keeps its own. */
  readonly mode?: number;
  /** How many milliseconds to wait for whoever holds the lock. The default is 10,000. */
  readonly lockTimeout?: number;
}

/** The options of `editFile`. The default dialect is `dialectFor(path, text)`. */
export interface EditOptions extends SaveOptions, ParseOptions {
  /** Starts from an empty document if the file is missing, and makes its folder. */
  readonly create?: boolean;
}

/** What each file held when a document was read from it or written to it. */
const lastSeen = new WeakMap<Document, Map<string, Uint8Array>>();

/** Reads and parses a file. The default dialect is `dialectFor(path, text)`. */
export async function readDocument(path: string | URL, options: ParseOptions = {}): Promise<Document> {
  const source = pathOf(path);
  const { bytes: limit } = resolveLimits(checkOptions(options, PARSE_OPTIONS).limits);
  const [bytes, target] = await Promise.all([readBounded(source, limit, source), followLinks(source)]).catch(
    (error: unknown) => {
      throw ioError(source, 'cannot read the file', error);
    },
  );
  const document = parseFile(source, bytes, options);
  lastSeen.set(document, new Map([[target, bytes]]));
  return document;
}

/**
 * Saves a document atomically, under the file's lock. Refuses with `conflict` if the document was read from this file
 * and the file has changed since. Resolves to whether it wrote.
 */
export async function writeDocument(
  path: string | URL,
  document: Document,
  options: SaveOptions = {},
): Promise<boolean> {
  const { mode, lockTimeout } = checkOptions(options, ['mode', 'lockTimeout']);
  const source = pathOf(path);
  if (!Document.modelOf(document)) throw errorOf('invalid-argument', 'expected a document from parse or readDocument');
  const bytes = document.toBytes();
  const seen = lastSeen.get(document) ?? new Map<string, Uint8Array>();
  let target = '';
  const wrote = await transact(
    [{ path: source, create: true, mode, limit: Infinity }],
    lockTimeout,
    async ([found]) => {
      target = found?.target ?? '';
      if (seen.has(target)) checkUnchanged(source, seen.get(target), found?.bytes);
      return [bytes];
    },
  );
  lastSeen.set(document, seen.set(target, bytes));
  return wrote;
}

/** Locks, reads, edits and saves a file. If `edit` throws, the file stays as it was. Resolves to whether it wrote. */
export async function editFile(
  path: string | URL,
  edit: (document: Document) => unknown,
  options: EditOptions = {},
): Promise<boolean> {
  const source = pathOf(path);
  if (typeof edit !== 'function')
    throw errorOf('invalid-argument', 'editFile takes a function that edits the document');
  const {
    create = false,
    mode,
    lockTimeout,
    limits,
  } = checkOptions(options, [...PARSE_OPTIONS, 'create', 'mode', 'lockTimeout']);
  return transact(
    [{ path: source, create, mode, limit: resolveLimits(limits).bytes }],
    lockTimeout,
    async ([found]) => {
      const document = parseFile(source, found?.bytes, options);
      await edit(document);
      return [bytesIfChanged(document)];
    },
  );
}

/** The document of a file's bytes, or an empty one. */
export function parseFile(path: string, bytes: Uint8Array | undefined, options: ParseOptions): Document {
  const read = (dialect: ParseOptions['dialect']): Document =>
    parse(bytes ?? new Uint8Array(), { ...options, dialect, source: options.source ?? path });
  const named = options.dialect ?? dialectFor(path);
  const document = read(named);
  const found = options.dialect ?? (named === 'ini' ? dialectFor(path, document.toString()) : named);
  return found === named ? document : read(found);
}

/** What to save of a document, if anything. */
export function bytesIfChanged(document: Document): Uint8Array | undefined {
  return document.changed ? document.toBytes() : undefined;
}
