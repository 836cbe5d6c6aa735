// Follows links and reads files.
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { errorOf } from '../error/ini-error.js';
import { limitError } from '../error/limits.js';
import { attempt, type OpenFile, system, whileInUse, withFile, type Work } from './system.js';

/** As many links as Linux follows. */
const MAX_LINKS = 40;

/** The path that a caller passed. */
export function pathOf(path: string | URL): string {
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  if (typeof path !== 'string' || path === '')
    throw errorOf('invalid-argument', 'a path must be a string or a file URL');
  return path;
}

/** The result of work on a file, or `undefined` if there is no such file. */
export function unlessMissing<T>(work: Work<T>): Work<T | undefined> {
  return attempt(work, ['ENOENT']);
}

/** Where a path leads, even if nothing is there yet: a link to a missing file must stay a link. */
export function* followLinks(path: string, links = { left: MAX_LINKS }): Work<string> {
  // A root that is missing, such as a drive or a deleted working folder, has nothing above it.
  if (dirname(path) === path) return yield* system.realpath(path);
  const real = yield* unlessMissing(system.realpath(path));
  if (real !== undefined) return real;
  const folder = yield* followLinks(dirname(path), links);
  const here = join(folder, basename(path));
  const target = yield* attempt(system.readlink(here));
  if (target === undefined) return here;
  if (links.left-- === 0) throw Object.assign(new Error('too many links'), { code: 'ELOOP' });
  return yield* followLinks(isAbsolute(target) ? target : folder + sep + target, links);
}

/** The bytes of a file. One past the limit is refused before it is read; a pipe, as soon as it is past. */
export function readBounded(path: string, limit: number, source: string): Work<Buffer> {
  function* readAll(file: OpenFile): Work<Buffer> {
    const { size } = yield* file.stat();
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= limit;) {
      const buffer = Buffer.allocUnsafe(Math.max(size - total, 2 ** 16));
      const count = yield* file.read(buffer);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(buffer.subarray(0, count));
      total += count;
    }
    throw limitError('bytes', limit, source);
  }
  return whileInUse(() => withFile(path, 'r', readAll), ['EBUSY']);
}
