// Runs a change to one or more files under their locks.
import { mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorOf, type IniError } from '../error/ini-error.js';
import { codeOf, fileError, followLinks, ioError, readBounded, unlessMissing } from './io.js';
import { lock } from './lock.js';
import { replaceFiles } from './save.js';

/** A file to change. */
export interface Request {
  readonly path: string;
  /** Whether it may be missing. Its folder is then made. */
  readonly create: boolean;
  readonly mode?: number;
  readonly limit: number;
}

/** A file as it was found under its lock. */
export interface Found {
  /** Where its links lead. */
  readonly target: string;
  readonly bytes: Buffer | undefined;
}

const DEFAULT_TIMEOUT = 10_000;

/**
 * Locks and reads files, and saves what `change` gives for each, unless that is what it holds already or `undefined`.
 * Gives whether it wrote any.
 */
export async function transact(
  requests: readonly Request[],
  timeout = DEFAULT_TIMEOUT,
  change: (found: readonly Found[]) => Promise<readonly (Uint8Array | undefined)[]>,
): Promise<boolean> {
  if (!(timeout >= 0)) throw errorOf('invalid-argument', 'lockTimeout must be a number of milliseconds');
  const files = await Promise.all(requests.map(locate));
  if (new Set(files.map(({ target }) => target)).size < files.length)
    throw errorOf('invalid-argument', 'the two files must not be the same one');
  const releases: (() => Promise<void>)[] = [];
  try {
    // One order for everyone, so that two editors never each hold what the other waits for.
    for (const file of files.toSorted((a, b) => (a.target < b.target ? -1 : 1))) {
      try {
        if (!file.whyNotReplaceable) releases.push(await lock(file.target, timeout, file.path));
      } catch (error) {
        if (!['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error)))
          throw ioError(file.path, 'cannot lock the file', error);
        file.whyNotReplaceable = ioError(
          file.path,
          `cannot replace the file, since its folder ${dirname(file.target)} is read-only`,
          error,
        );
      }
    }
    const found = await Promise.all(files.map(async (file) => ({ target: file.target, bytes: await read(file) })));
    const results = await change(found);
    const changed = files.flatMap((file, index) => {
      const [old, bytes] = [found[index]?.bytes, results[index]];
      return bytes && !old?.equals(bytes) ? [{ ...file, source: file.path, mode: file.mode ?? 0o600, old, bytes }] : [];
    });
    const whyNotReplaceable = changed.find((file) => file.whyNotReplaceable)?.whyNotReplaceable;
    if (whyNotReplaceable) throw whyNotReplaceable;
    await replaceFiles(changed, async () => {
      // Not every program takes the lock; the AWS CLI does not.
      for (const file of changed) checkUnchanged(file.path, file.old, await read({ ...file, create: true }));
    });
    return changed.length > 0;
  } finally {
    await Promise.all(releases.map((release) => release()));
  }
}

/** Refuses to go on if a file no longer holds what it did. */
export function checkUnchanged(source: string, before: Uint8Array | undefined, now: Buffer | undefined): void {
  if (before && now ? now.equals(before) : before === now) return;
  throw fileError('conflict', source, 'the file has changed since it was read; read it again and repeat the edit');
}

/** `whyNotReplaceable` is why the file cannot be replaced, which matters only if it is to change. */
async function locate(request: Request): Promise<Request & { target: string; whyNotReplaceable?: IniError }> {
  const { path, create, mode = 0 } = request;
  if (!Number.isInteger(mode) || mode < 0 || mode > 0o7777)
    throw errorOf('invalid-argument', 'mode must be a number such as 0o600');
  try {
    const target = await followLinks(path);
    const status = await (create ? unlessMissing(stat(target)) : stat(target));
    if (!status) await mkdir(dirname(target), { recursive: true, mode: mode & 0o044 ? 0o755 : 0o700 });
    return {
      ...request,
      target,
      whyNotReplaceable:
        status?.isFile() === false ? fileError('io', path, 'cannot replace what is not a regular file') : undefined,
    };
  } catch (error) {
    throw ioError(path, 'cannot open the file', error);
  }
}

async function read({ path, target, create, limit }: Request & { target: string }): Promise<Buffer | undefined> {
  const reading = readBounded(target, limit, path);
  return (create ? unlessMissing(reading) : reading).catch((error: unknown) => {
    throw ioError(path, 'cannot read the file', error);
  });
}
