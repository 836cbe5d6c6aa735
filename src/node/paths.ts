// Follows links and reads files.
import { constants } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { invalidArgument, limitError } from '../error/index.js';
import { fileError } from './file-errors.js';
import { attempt, system, whileInUse, withFile, type OpenFile, type Work } from './system.js';

/** As many links as Linux follows. */
const MAX_LINKS = 40;
/** In milliseconds. */
const WRITER_TIMEOUT = 1000;

/** The path that a caller passed. */
export function pathOf(path: string | URL): string {
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  if (typeof path !== 'string' || path === '') throw invalidArgument('a path must be a string or a file URL');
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
  // The pipes of a shell have their writer from the start.
  const isNamed = !/^\/(?:dev|proc)\//.test(path);
  function* readAll(file: OpenFile): Work<Buffer> {
    const status = yield* file.stat();
    const { size } = status;
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= limit;) {
      const buffer = Buffer.allocUnsafe(Math.max(size - total, 2 ** 16));
      const needsWriter = isNamed && total === 0 && status.isFIFO();
      const count = yield* status.isFile() ? file.read(buffer) : readPipe(file, buffer, needsWriter, source);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(buffer.subarray(0, count));
      total += count;
    }
    throw limitError('bytes', limit, source);
  }
  const flags = isNamed ? constants.O_RDONLY | constants.O_NONBLOCK : 'r';
  return whileInUse(() => withFile(path, flags, readAll), ['EBUSY']);
}

/** Reads what was opened without blocking. A named pipe that has no writer seems empty, so one is waited for briefly. */
function* readPipe(file: OpenFile, buffer: Buffer, needsWriter: boolean, source: string): Work<number> {
  for (const deadline = performance.now() + WRITER_TIMEOUT; ; yield* system.sleep(5)) {
    const count = yield* attempt(file.read(buffer), ['EAGAIN']);
    if (count === undefined) needsWriter = false;
    else if (count > 0 || !needsWriter) return count;
    else if (performance.now() > deadline)
      throw fileError('io', source, 'cannot read the file, since it is a named pipe that no program writes to');
  }
}
