// Runs a change to one or more files under their locks.
import { dirname } from 'node:path';
import { invalidArgument, type IniError } from '../error/index.js';
import { fileError, ioError, orFail, TRY_IN_PLACE } from './file-errors.js';
import { lock, type Lock } from './lock.js';
import { followLinks, readBounded, unlessMissing } from './paths.js';
import { saveFiles } from './save.js';
import { attempt, call, codeOf, system, type Work } from './system.js';

/** The options of the functions that save. */
export interface SaveOptions {
  /** The mode of a new file. The default is `0o600`. An existing file keeps its own. */
  readonly mode?: number | undefined;
  /** How many milliseconds to wait for whoever holds the lock. The default is 10,000. */
  readonly lockTimeout?: number | undefined;
  /** Writes into the file and does not replace it, as a bind mount, a hard link or a read-only folder needs. That is not atomic. */
  readonly inPlace?: boolean | undefined;
}

/** A file to change. */
export interface Request {
  readonly path: string;
  /** Whether it may be missing. Its folder is then made. */
  readonly create: boolean;
  readonly limit: number;
  /** Whether a folder in its place reads as a missing file. */
  readonly ignoresFolder?: boolean;
}

/** A file as it was found under its lock. */
export interface Found {
  /** Where its links lead. */
  readonly target: string;
  readonly bytes: Buffer | undefined;
}

interface Located extends Request {
  readonly target: string;
  /** How many of the folders above it were made for it. */
  readonly newFolders: number;
  /** Why the file cannot be saved, which matters only if it is to change. */
  refusal?: IniError;
}

type Change = (found: readonly Found[]) => Work<readonly (Uint8Array | undefined)[]>;

const DEFAULT_TIMEOUT = 10_000;

/** A file in one of the folders that the usual `my.cnf` includes. */
const MYSQL_DROP_IN = /(?:conf|cnf)\.d\/[^/]*\.cnf$/;

/** Locks and reads files, and saves what `change` gives for each, unless that is what it holds already or `undefined`. Gives whether it wrote any. */
export function* transact(requests: readonly Request[], options: SaveOptions, change: Change): Work<boolean> {
  const { lockTimeout = 0, mode = 0 } = options;
  if (!(lockTimeout >= 0)) throw invalidArgument('lockTimeout must be a number of milliseconds');
  if (!Number.isInteger(mode) || mode < 0 || mode > 0o7777)
    throw invalidArgument('mode must be a number such as 0o600');
  const files: Located[] = [];
  try {
    for (const request of requests)
      files.push(yield* orFail(request.path, 'cannot open the file', locate(request, options.mode)));
    return yield* changeUnderLocks(files, options, change);
  } catch (error) {
    for (const file of files.toReversed()) yield* removeNewFolders(file);
    throw error;
  }
}

/** Takes away the folders that were made for a file, as far as they are empty. */
function* removeNewFolders({ target, newFolders }: Located): Work<void> {
  for (let folder = dirname(target), left = newFolders; left > 0; folder = dirname(folder), left--)
    yield* attempt(system.rmdir(folder));
}

function* changeUnderLocks(files: readonly Located[], options: SaveOptions, change: Change): Work<boolean> {
  const { lockTimeout = DEFAULT_TIMEOUT, mode = 0o600, inPlace = false } = options;
  if (new Set(files.map(({ target }) => target)).size < files.length)
    throw invalidArgument('the two files must not be the same one');

  const locks: Lock[] = [];
  try {
    // One order for everyone, so that two editors never each hold what the other waits for.
    for (const file of files.toSorted((a, b) => (a.target < b.target ? -1 : 1))) {
      try {
        if (!file.refusal) locks.push(yield* lock(file.target, lockTimeout, file.path));
      } catch (error) {
        if (!['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error)))
          throw ioError(file.path, 'cannot lock the file', error);
        // Where no lock can be made, a write in place has only the check for changes to guard it.
        const message = `cannot replace the file, since its folder ${dirname(file.target)} is read-only`;
        if (!inPlace) file.refusal = ioError(file.path, message, error, TRY_IN_PLACE);
      }
    }

    const found: Found[] = [];
    for (const file of files) found.push({ target: file.target, bytes: yield* readFile(file.target, file) });
    const results = yield* change(found);
    const changed = files.flatMap((file, index) => {
      const [old, bytes] = [found[index]?.bytes, results[index]];
      return bytes && !old?.equals(bytes) ? [{ ...file, source: file.path, mode, inPlace, old, bytes }] : [];
    });
    const refusal = changed.find((file) => file.refusal)?.refusal;
    if (refusal) throw refusal;
    // Not every program takes the lock; the AWS CLI does not.
    yield* saveFiles(changed, function* ({ target, source, old }) {
      const limit = Math.max(old?.length ?? 0, ...files.map((file) => file.limit));
      checkUnchanged(source, old, yield* readFile(target, { path: source, create: true, limit }));
      for (const held of locks) yield* held.check();
    });
    return changed.length > 0;
  } finally {
    yield* releaseAll(locks);
  }
}

function* releaseAll([first, ...others]: readonly Lock[]): Work<void> {
  if (!first) return;
  try {
    yield* first.release();
  } finally {
    yield* releaseAll(others);
  }
}

/** Refuses to go on if a file no longer holds what it did. */
export function checkUnchanged(source: string, before: Uint8Array | undefined, now: Buffer | undefined): void {
  if (before && now ? now.equals(before) : before === now) return;
  throw fileError('conflict', source, 'the file has changed since it was read; read it again and repeat the edit');
}

/** The bytes at `target`, or `undefined` if the request lets the file be missing. */
export function readFile(target: string, { path, create, limit, ignoresFolder }: Request): Work<Buffer | undefined> {
  const missing = [...(create ? ['ENOENT'] : []), ...(ignoresFolder ? ['EISDIR'] : [])];
  return orFail(path, 'cannot read the file', attempt(readBounded(target, limit, path), missing));
}

/** Lets a caller's function edit. The blocking functions cannot wait for one that is async. */
export function callEdit<T>(edit: (subject: T) => unknown, subject: T): Work<unknown> {
  return call(
    () => edit(subject),
    () => {
      const result = edit(subject);
      if (!(result instanceof Promise)) return result;
      // Nobody waits for it, so its rejection must not end the process.
      result.catch(() => undefined);
      throw invalidArgument('a blocking edit cannot wait for an async function; use the form without Sync');
    },
  );
}

function* locate(request: Request, mode: number | undefined): Work<Located> {
  const { path, create } = request;
  const target = yield* followLinks(path);
  const status = yield* unlessMissing(system.stat(target));
  if (!status && !create)
    yield* orFail(path, 'cannot open the file', system.stat(target), 'to make it, pass create: true');
  const cause = 'the MySQL server skips a file that it may not read, and a new one is private';
  if (!status && mode === undefined && MYSQL_DROP_IN.test(target))
    throw fileError('invalid-argument', path, `${cause}; pass a mode, such as 0o644`);
  let newFolders = 0;
  for (let folder = dirname(target); !status && !(yield* unlessMissing(system.stat(folder))); folder = dirname(folder))
    newFolders++;
  if (newFolders > 0) yield* system.mkdir(dirname(target), (mode ?? 0) & 0o044 ? 0o755 : 0o700);
  const refusal =
    status?.isFile() === false ? fileError('io', path, 'cannot replace what is not a regular file') : undefined;
  return { ...request, target, newFolders, refusal };
}
