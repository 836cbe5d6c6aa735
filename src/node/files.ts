// The public functions that read, edit and save a file.
import { resolve } from 'node:path';
import { CoreDocument, requireModel } from '../core/api/document.js';
import { load, PARSE_OPTIONS } from '../core/api/parse.js';
import type { Model } from '../core/model/index.js';
import { checkOptions, invalidArgument, resolveLimits } from '../error/index.js';
import type { DialectName } from '../main/built-in.js';
import { Document } from '../main/document.js';
import { guessedIni } from '../main/guess.js';
import { resolveOptions, type ParseOptions } from '../main/resolve-options.js';
import { suggestDialect } from '../main/suggest-dialect.js';
import { bytesToSave, bytesWithinLimits } from './bytes-to-save.js';
import { expandPath } from './expand-path.js';
import { orFail } from './file-errors.js';
import { callEdit, checkUnchanged, transact, type SaveOptions } from './locked-edit.js';
import { followLinks, pathOf, readBounded } from './paths.js';
import { readIncludes } from './read-includes.js';
import { call, runLater, runNow, type Work } from './system.js';

/** The options of `readDocument`. The default dialect is `dialectFor(path, text)`. */
export interface ReadFileOptions extends ParseOptions {
  /**
   * With `'check'`, the files that this one includes are read too, and an edit that one of them would override is refused.
   * That is the default of `editFile`. The default of `readDocument` is `'ignore'`.
   */
  readonly includes?: 'check' | 'ignore' | undefined;
}

/** The options of `editFile`. */
export interface EditOptions extends SaveOptions, ReadFileOptions {
  /** Starts from an empty document if the file is missing, and makes its folder. */
  readonly create?: boolean | undefined;
}

/** A caller's edit of a document. */
type Edit = (document: Document) => unknown;

/** Reads and parses a file. The default dialect is `dialectFor(path, text)`. */
export function readDocument(path: string | URL, options: ReadFileOptions = {}): Promise<Document> {
  return runLater(reading(path, options));
}

/** `readDocument` for a program that may block. */
export function readDocumentSync(path: string | URL, options: ReadFileOptions = {}): Document {
  return runNow(reading(path, options));
}

/**
 * Saves a document atomically, under the file's lock. Refuses with `conflict` if the document was read from this
 * file and the file has changed since. Resolves to whether it wrote.
 */
export function writeDocument(path: string | URL, document: CoreDocument, options: SaveOptions = {}): Promise<boolean> {
  return runLater(writing(path, document, options));
}

/** `writeDocument` for a program that may block. */
export function writeDocumentSync(path: string | URL, document: CoreDocument, options: SaveOptions = {}): boolean {
  return runNow(writing(path, document, options));
}

/**
 * Locks, reads, edits and saves a file. If `edit` throws, the file stays as it was. One that has errors is saved only if
 * the edit lowers their number. Resolves to whether it wrote.
 */
export function editFile(path: string | URL, edit: Edit, options: EditOptions = {}): Promise<boolean> {
  return runLater(editing(path, edit, options));
}

/** `editFile` for a program that may block. `edit` must not be async. */
export function editFileSync(path: string | URL, edit: Edit, options: EditOptions = {}): boolean {
  return runNow(editing(path, edit, options));
}

function* reading(path: string | URL, options: ReadFileOptions): Work<Document> {
  const source = pathOf(path);
  const { bytes: limit } = resolveLimits(checkOptions(options, [...PARSE_OPTIONS, 'includes']).limits);
  const target = yield* orFail(source, 'cannot read the file', followLinks(source));
  const bytes = yield* orFail(source, 'cannot read the file', readBounded(source, limit, source));
  const document = parseFile(source, bytes, options);
  noteSeen(document, target, bytes);
  if (checksIncludes(options, 'ignore')) yield* readIncludes(requireModel(document), source);
  return document;
}

function* writing(path: string | URL, document: CoreDocument, options: SaveOptions): Work<boolean> {
  checkOptions(options, ['mode', 'lockTimeout', 'inPlace']);
  const source = pathOf(path);
  if (!CoreDocument.modelOf(document)) throw invalidArgument('expected a document from parse or readDocument');
  const bytes = bytesWithinLimits(document);
  const seen = CoreDocument.modelOf(document)?.lastSeen;
  let target = '';
  const wrote = yield* transact([{ path: source, create: true, limit: Infinity }], options, ([found]) => {
    target = found?.target ?? '';
    if (seen?.has(target)) checkUnchanged(source, seen.get(target), found?.bytes);
    return call(() => [bytes]);
  });
  noteSeen(document, target, bytes);
  return wrote;
}

function* editing(path: string | URL, edit: Edit, options: EditOptions): Work<boolean> {
  const source = pathOf(path);
  if (typeof edit !== 'function') throw invalidArgument('editFile takes a function that edits the document');
  const known = [...PARSE_OPTIONS, 'includes', 'create', 'mode', 'lockTimeout', 'inPlace'] as const;
  const { create = false, limits } = checkOptions(options, known);
  let edited: Parameters<typeof noteSeen> | undefined;
  const request = { path: source, create, limit: resolveLimits(limits).bytes };
  const wrote = yield* transact([request], options, function* ([found]) {
    const document = parseFile(source, found?.bytes, options);
    noteSeen(document, found?.target ?? '', found?.bytes);
    if (checksIncludes(options, 'check')) yield* readIncludes(requireModel(document), source);
    yield* callEdit(edit, document);
    const bytes = bytesToSave(document);
    edited = [document, found?.target ?? '', bytes ?? found?.bytes];
    return [bytes];
  });
  if (edited) noteSeen(...edited);
  return wrote;
}

function checksIncludes({ includes }: ReadFileOptions, usual: ReadFileOptions['includes']): boolean {
  if (![undefined, 'check', 'ignore'].includes(includes)) throw invalidArgument('includes must be check or ignore');
  return (includes ?? usual) === 'check';
}

function noteSeen(document: CoreDocument, target: string, bytes: Uint8Array | undefined): void {
  const model = CoreDocument.modelOf(document);
  if (model) model.lastSeen = new Map(model.lastSeen).set(target, bytes);
}

/** The document of a file's bytes, or an empty one, in the dialect that its path or its text suggests. */
export function parseFile(source: string, bytes: Uint8Array | undefined, options: ParseOptions): Document {
  const path = recognisedPath(source);
  const withSource = { ...options, source: options.source ?? source };
  const read = (dialect: DialectName): Model =>
    load(bytes ?? new Uint8Array(), resolveOptions(withSource, { path, dialect }), path);
  const named = suggestDialect(path);
  const model = read(named);
  const found = model.givenDialect === guessedIni ? suggestDialect(path, model.fullText) : named;
  return new Document(found === named ? model : read(found));
}

/**
 * The dialect that a file's name and folder suggest. For an unknown name, it is the one that `text` leaves no doubt
 * about, or else `'ini'`. The files that the `AWS_*_FILE` variables name are `'aws'`.
 */
export function dialectFor(path: string | URL, text?: string): DialectName {
  return suggestDialect(recognisedPath(pathOf(path)), text);
}

/** The path by which a file is recognised: its absolute one, or the usual one of the AWS file that a variable makes it. */
export function recognisedPath(path: string): string {
  const absolute = resolve(path);
  const isNamedBy = (variable: string | undefined): boolean =>
    Boolean(variable) && resolve(expandPath(variable ?? '')) === absolute;
  if (isNamedBy(process.env.AWS_CONFIG_FILE)) return '.aws/config';
  return isNamedBy(process.env.AWS_SHARED_CREDENTIALS_FILE) ? '.aws/credentials' : absolute;
}
