// Replaces files atomically.
import { randomBytes } from 'node:crypto';
import { access, constants, open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf, fileError, ioError, unlessMissing } from './io.js';
import { scratchPath } from './lock.js';

/** New content for a file whose lock is held. */
export interface Replacement {
  readonly target: string;
  readonly source: string;
  readonly bytes: Uint8Array;
  /** The mode, if the file is new. */
  readonly mode: number;
}

/** Replaces each file in one step. All are written out and synced first, so that a full disk changes none. */
export async function replaceFiles(
  replacements: readonly Replacement[],
  beforeRenaming: () => Promise<void>,
): Promise<void> {
  const staged = replacements.map((replacement) => ({
    ...replacement,
    temporary: scratchPath(replacement.target, `${randomBytes(8).toString('hex')}.new`),
  }));
  try {
    for (const file of staged) await stage(file, file.temporary).catch(fail(file.source, 'cannot write the file'));
    await beforeRenaming();
    for (const { temporary, target, source } of staged) {
      await rename(temporary, target).catch((error: unknown) => {
        if (!['EBUSY', 'EXDEV'].includes(codeOf(error))) return fail(source, 'cannot replace the file')(error);
        throw fileError(
          'io',
          source,
          'cannot replace the file, since it is a mount point, such as a bind mount; mount its folder instead',
          error,
        );
      });
      await syncFolder(dirname(target));
    }
  } finally {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary)));
  }
}

async function stage({ target, source, bytes, mode }: Replacement, temporary: string): Promise<void> {
  const old = await unlessMissing(stat(target));
  // Renaming would get round a file's own protection.
  if (old) await access(target, constants.W_OK);
  // Nobody else can read it until it has its final owner.
  const file = await open(temporary, 'wx', 0o600);
  try {
    await file.writeFile(bytes);
    const { uid, gid } = await file.stat();
    if (old && (old.uid !== uid || old.gid !== gid))
      await file.chown(old.uid, old.gid).catch(fail(source, 'cannot replace the file and keep its owner'));
    await file.chmod((old?.mode ?? mode) & 0o7777);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Makes a rename durable. Windows and some file systems cannot sync a folder, and the file is in place by now. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r').catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

function fail(source: string, failed: string): (error: unknown) => never {
  return (error) => {
    throw ioError(source, failed, error);
  };
}
