// Words the system's errors.
import { Cure, IniError, type ErrorCode } from '../error/index.js';
import { codeOf, type Work } from './system.js';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is no folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  ELOOP: 'its symbolic links go in a circle',
};

/** The advice for a file that cannot be replaced, but may be written into. */
export const TRY_IN_PLACE = `to write into it, which is not atomic, use ${Cure.InPlace}`;

/** An error about a whole file. */
export function fileError(code: ErrorCode, source: string, message: string, cause?: unknown): IniError {
  return new IniError([{ code, message, path: [], source, ...(cause !== undefined && { cause }) }]);
}

/** The error for a file that must be written into, if at all. `advice` ends where that is offered. */
export function cannotReplace(source: string, reason: string, advice = '', cause?: unknown): IniError {
  return fileError('io', source, `cannot replace the file, since ${reason}; ${advice}${TRY_IN_PLACE}`, cause);
}

/** An error of the system, in our words. `failed` says what could not be done. */
export function ioError(source: string, failed: string, cause: unknown, advice?: string): IniError {
  if (cause instanceof IniError) return cause;
  const flag = (cause as { permission?: string }).permission === 'FileSystemRead' ? 'read' : 'write';
  const reason =
    codeOf(cause) === 'ERR_ACCESS_DENIED'
      ? `Node's permission model forbids it; pass --allow-fs-${flag} for the file's whole folder`
      : `${CAUSES[codeOf(cause)] ?? (cause as Error).message}${advice ? `; ${advice}` : ''}`;
  return fileError('io', source, `${failed}: ${reason}`, cause);
}

/** Does work, and throws any error of the system in our words. */
export function* orFail<T>(source: string, failed: string, work: Work<T>, advice?: string): Work<T> {
  try {
    return yield* work;
  } catch (error) {
    throw ioError(source, failed, error, advice);
  }
}
