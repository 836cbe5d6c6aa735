// Reads the files that a document includes, so that an edit which one of them overrides can be refused.
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { load } from '../core/api/parse.js';
import { idOfKey } from '../core/model/includes.js';
import type { Model, Row } from '../core/model/index.js';
import { IniError, resolveLimits, shorten } from '../error/index.js';
import { expandPath } from './expand-path.js';
import { fileError, orFail } from './file-errors.js';
import { includeAt, type Include } from './include-lines.js';
import { firstLineWins, refuseWinningInclude, type Included } from './included.js';
import { readFile } from './locked-edit.js';
import { attempt, system, type Work } from './system.js';

/** git's own limit. */
const MAX_DEPTH = 10;
/** No real configuration comes near this many files. */
const MAX_FILES = 1000;

/** What one read of includes has to go by. */
interface Walk {
  /** The document that is being edited. */
  readonly main: Model;
  /** Its real path. It is read already, and may be included by a wildcard. */
  readonly own: string;
  /** How much more may be read. All the files together get the limits of one. */
  readonly left: { bytes: number; files: number };
}

/** Tells a document, which was read from `path`, what the files hold that it includes without a condition. */
export function* readIncludes(main: Model, path: string): Work<void> {
  if (!main.rows.some((row) => includeAt(main, row))) return;
  const own = (yield* attempt(system.realpath(path))) ?? path;
  const walk = { main, own, left: { bytes: resolveLimits(main.limits).bytes, files: MAX_FILES } };
  const byRow = new Map<Row, Included>();
  for (const row of main.rows) {
    const include = includeAt(main, row);
    if (!include?.paths.length) continue;
    const included: Included = { include, keys: new Map() };
    const section = main.sectionAt(row);
    try {
      yield* readFiles(walk, included, include, { path, section, depth: 1 });
    } catch (error) {
      if (!(error instanceof IniError)) throw error;
      included.failure = `it cannot be followed (${shorten(error.message.split('\n', 1)[0] ?? '', 300)})`;
    }
    byRow.set(row, included);
  }
  const { hooks } = main;
  main.hooks = {
    ...hooks,
    checkOverridden(...key) {
      hooks.checkOverridden?.(...key);
      refuseWinningInclude(byRow, ...key);
    },
  };
}

/** Where an include stands. */
interface IncludePlace {
  readonly path: string;
  readonly section: string;
  readonly depth: number;
}

function* readFiles(walk: Walk, into: Included, include: Include, from: IncludePlace): Work<void> {
  const { main, left } = walk;
  if (from.depth > MAX_DEPTH) throw fileError('limit-exceeded', from.path, `includes go more than ${MAX_DEPTH} deep`);
  for (const path of yield* filesNamed(include, dirname(from.path))) {
    if (include.hasWildcards && (yield* attempt(system.realpath(path))) === walk.own) continue;
    if (left.files-- === 0) throw fileError('limit-exceeded', path, `more than ${MAX_FILES} files are included`);
    const bytes = yield* readFile(path, { path, create: true, limit: left.bytes, ignoresFolder: true });
    if (!bytes) continue;
    left.bytes -= bytes.length;
    const encoding = main.input.isDeclared ? main.input.encoding : undefined;
    const file = load(bytes, { dialect: main.givenDialect, encoding, source: path, limits: main.limits });
    const section = include.sharesSections ? (into.lastSection ?? from.section) : '';
    yield* takeKeys(walk, into, file, { path, section, depth: from.depth });
  }
}

/** Notes the keys of one included file, and of those that it includes in turn. */
function* takeKeys(walk: Walk, into: Included, file: Model, place: IncludePlace): Work<void> {
  const { names } = file;
  const { sharesSections } = into.include;
  let { section } = place;
  for (const row of file.rows.slice(1)) {
    if (file.isHeader(row)) section = names.ofHeader(row);
    if (file.isHeader(row) && sharesSections) into.lastSection = section;
    const include = includeAt(file, row);
    if (include && !include.isReadLast) {
      yield* readFiles(walk, into, include, { ...place, section, depth: place.depth + 1 });
      section = (sharesSections && into.lastSection) || section;
    } else if (file.isEntry(row)) {
      const key = names.of(row);
      const { line } = file.positionAt(file.offsetOf(row));
      const id = idOfKey(file, section, key);
      if (into.keys.has(id) && firstLineWins(file, section, key)) continue;
      const where = `${shorten(place.path, 200)}:${line}`;
      into.keys.set(id, { section, key, value: file.storedValue(row), place: where });
    }
  }
}

/** The files that the paths of an include stand for. */
function* filesNamed({ paths, hasWildcards, isFromWorkingFolder }: Include, folder: string): Work<string[]> {
  const found: string[] = [];
  const written = paths.map((path) => (path.startsWith('~') ? expandPath(path) : path));
  // The reader's working folder is unknown. It is hardly another than ours or the file's, if one of those has the path.
  const isUnsure = isFromWorkingFolder && !written.every(isAbsolute);
  for (const base of new Set([resolve(folder), ...(isUnsure ? [resolve()] : [])]))
    for (const path of written.map((one) => resolve(base, one)))
      for (const file of hasWildcards ? yield* filesMatching(path) : [path])
        if (!isUnsure || (yield* attempt(system.stat(file)))) found.push(file);
  if (isUnsure && found.length === 0)
    throw fileError('io', paths[0] ?? '', "this path starts at the reader's working folder, which is unknown");
  return found;
}

/** The paths that match one with stars, in the order of their names. */
function* filesMatching(pattern: string): Work<string[]> {
  if (!pattern.includes('*')) return [pattern];
  const pieces = basename(pattern).split('*');
  const matcher = new RegExp(`^${pieces.map((piece) => piece.replace(/\W/g, '\\$&')).join('.*')}$`);
  const paths: string[] = [];
  for (const folder of yield* filesMatching(dirname(pattern))) {
    const listing = attempt(system.readdir(folder), ['ENOENT', 'ENOTDIR']);
    const names = yield* orFail(folder, 'cannot read the folder', listing);
    for (const name of names?.sort() ?? []) if (matcher.test(name)) paths.push(join(folder, name));
  }
  return paths;
}
