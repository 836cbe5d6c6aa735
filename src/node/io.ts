// Reads files, follows links, and words the system's errors.
import { open, readlink, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { errorOf, IniError } from '../error/ini-error.js';
import type { ErrorCode } from '../error/issue.js';
import { limitError } from '../error/limits.js';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is no folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its symbolic links go in a circle',
};

/** The path that a caller passed. */
export function pathOf(path: string | URL): string {
  if (path instanceof URL && path.protocol === 'file:') return fileURLToPath(path);
  if (typeof path !== 'string' || path === '')
    throw errorOf('invalid-argument', 'a path must be a string or a file URL');
  return path;
}

/** The system's code for an error, such as `ENOENT`. */
export function codeOf(error: unknown): string {
  return String((error as NodeJS.ErrnoException | undefined)?.code);
}

/** An error about a whole file. */
export function fileError(code: ErrorCode, source: string, message: string, cause?: unknown): IniError {
  return new IniError([{ code, message, path: [], source, ...(cause !== undefined && { cause }) }]);
}

/** An error of the system, in our words. `failed` says what could not be done. */
export function ioError(source: string, failed: string, cause: unknown): IniError {
  if (cause instanceof IniError) return cause;
  return fileError('io', source, `${failed}: ${CAUSES[codeOf(cause)] ?? (cause as Error).message}`, cause);
}

/** The result of a file operation, or `undefined` if there is no such file. */
export async function unlessMissing<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** Where a path leads, even if nothing is there yet: a link to a missing file must stay a link. */
export async function followLinks(path: string): Promise<string> {
  const real = await unlessMissing(realpath(path));
  if (real !== undefined) return real;
  const folder = await followLinks(dirname(path));
  const here = join(folder, basename(path));
  const target = await readlink(here).catch(() => undefined);
  return target === undefined ? here : followLinks(isAbsolute(target) ? target : folder + sep + target);
}

/** The bytes of a file. One past the limit is refused before it is read; a pipe, as soon as it is past. */
export async function readBounded(path: string, limit: number, source: string): Promise<Buffer> {
  const file = await open(path, 'r');
  try {
    const { size } = await file.stat();
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= limit;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(Math.max(size - total, 2 ** 16)));
      if (bytesRead === 0) return Buffer.concat(chunks);
      chunks.push(buffer.subarray(0, bytesRead));
      total += bytesRead;
    }
    throw limitError('bytes', limit, source);
  } finally {
    await file.close();
  }
}
