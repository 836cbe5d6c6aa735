// Writes new content: atomically, or into the file that is there.
import { dirname } from 'node:path';
import { cannotReplace, ioError, orFail, TRY_IN_PLACE } from './file-errors.js';
import { newToken } from './holder.js';
import { scratchPath } from './lock.js';
import { unlessMissing } from './paths.js';
import { copyPermissions } from './permissions.js';
import { attempt, codeOf, IN_USE, system, whileInUse, withFile, type OpenFile, type Work } from './system.js';

/** New content for a file whose lock is held. */
export interface Replacement {
  readonly target: string;
  readonly source: string;
  readonly bytes: Uint8Array;
  /** What it holds now, if it exists. */
  readonly old: Uint8Array | undefined;
  /** The mode, if the file is new. */
  readonly mode: number;
  /** Whether to write into the file, and not to replace it. */
  readonly inPlace: boolean;
}

/**
 * Saves files, all or none. Replacements are written out and synced first, so that a full disk changes nothing.
 * `check` refuses to go on if a file has changed.
 */
export function* saveFiles(files: readonly Replacement[], check: (file: Replacement) => Work<void>): Work<void> {
  const temporaryFor = ({ target, inPlace, old }: Replacement): string =>
    inPlace && old ? '' : scratchPath(target, `${newToken()}.new`);
  const temporaries = new Map(files.map((file) => [file, temporaryFor(file)]));
  const saved: Replacement[] = [];
  try {
    for (const [file, temporary] of temporaries)
      if (temporary) yield* orFail(file.source, 'cannot write the file', stage(file, temporary));
    for (const file of files) yield* check(file);
    for (const [file, temporary] of temporaries) {
      if (temporary) yield* replace(file, temporary, check);
      else yield* orFail(file.source, 'cannot write the file', overwrite(file));
      saved.push(file);
    }
  } catch (error) {
    const message = `${(error as Error).message}\nand this file, which was saved first, cannot be restored`;
    for (const file of saved) yield* orFail(file.source, message, restore(file, check));
    throw error;
  } finally {
    for (const [file, temporary] of temporaries)
      if (temporary && !saved.includes(file)) yield* attempt(system.unlink(temporary));
  }
}

function restore(file: Replacement, check: (file: Replacement) => Work<void>): Work<void> {
  return file.old ? saveFiles([{ ...file, bytes: file.old, old: file.bytes }], check) : system.unlink(file.target);
}

function* stage(replacement: Replacement, temporary: string): Work<void> {
  const old = yield* unlessMissing(system.stat(replacement.target));
  // Renaming would get round a file's own protection.
  if (old) yield* system.checkWritable(replacement.target);
  if (old && old.nlink > 1) throw cannotReplace(replacement.source, 'its other hard links would keep the old content');
  // Nobody else can read it until it has its final owner.
  yield* withFile(temporary, 'wx', function* (file) {
    yield* writeAll(file, replacement.bytes, 0);
    yield* copyPermissions(file, replacement, old);
    yield* file.sync();
  });
}

function* replace(file: Replacement, temporary: string, check: (file: Replacement) => Work<void>): Work<void> {
  const { target, source } = file;
  try {
    yield* whileInUse(function* (isRetry) {
      if (isRetry) yield* check(file);
      yield* system.rename(temporary, target);
    });
  } catch (error) {
    const code = codeOf(error);
    if (process.platform === 'win32' && IN_USE.includes(code))
      throw cannotReplace(source, 'another program keeps it open', 'close that, or ', error);
    if (code !== 'EBUSY' && code !== 'EXDEV')
      throw ioError(source, 'cannot replace the file', error, IN_USE.includes(code) ? TRY_IN_PLACE : undefined);
    throw cannotReplace(source, 'it is a mount point, such as a bind mount', 'mount its folder instead, or ', error);
  }
  // This makes the rename durable. Windows and some file systems cannot sync a folder, and the file is in place by now.
  yield* attempt(withFile(dirname(target), 'r', (folder) => folder.sync()));
}

/** What the file grows by is written first, so that a full disk is met while the old content is still whole. */
function overwrite({ target, bytes, old = new Uint8Array() }: Replacement): Work<void> {
  function* write(file: OpenFile): Work<void> {
    try {
      yield* writeAll(file, bytes.subarray(old.length), old.length);
      yield* writeAll(file, bytes.subarray(0, old.length), 0);
      yield* file.truncate(bytes.length);
      yield* file.sync();
    } catch (error) {
      yield* attempt(file.truncate(old.length));
      yield* attempt(writeAll(file, old, 0));
      throw error;
    }
  }
  return whileInUse(() => withFile(target, 'r+', write), ['EBUSY']);
}

function* writeAll(file: OpenFile, bytes: Uint8Array, position: number): Work<void> {
  for (let done = 0; done < bytes.length;) done += yield* file.write(bytes.subarray(done), position + done);
}
