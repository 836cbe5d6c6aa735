// Gives a new file the owner and the permissions of the file that it replaces.
import { spawn, type SpawnOptions, spawnSync } from 'node:child_process';
import type { Stats } from 'node:fs';
import { fileError, orFail, TRY_IN_PLACE } from './file-errors.js';
import { attempt, call, type OpenFile, type Work } from './system.js';

/** Makes `file` as open as `target` is, and no more. `old` is the target's status, and `mode` is for a file that is new. */
export function* copyPermissions(
  file: OpenFile,
  { target, source, mode }: { target: string; source: string; mode: number },
  old: Stats | undefined,
): Work<void> {
  const { uid, gid } = yield* file.stat();
  if (old && (old.uid !== uid || old.gid !== gid))
    yield* orFail(source, 'cannot replace the file and keep its owner', file.chown(old.uid, old.gid), TRY_IN_PLACE);
  const wanted = (old?.mode ?? mode) & 0o7777;
  // With an ACL, the group's bits are the most that any entry may have. Where they are all off, no entry counts.
  const complaint = old && wanted & 0o070 && process.platform === 'linux' ? yield* copyAcl(target, file) : '';
  // Some file systems refuse any change of mode, even to the one that a file has.
  if (((yield* file.stat()).mode & 0o7777) === wanted) return;
  if (complaint.includes('preserving permissions'))
    throw fileError('io', source, `cannot replace the file and keep its permissions; ${TRY_IN_PLACE}`);
  yield* file.chmod(wanted);
}

/**
 * Node cannot see an ACL, so GNU `cp` copies it. That also drops any that the new file has inherited from its folder.
 * Gives what `cp` complained of, which is `''` where there is no `cp`.
 */
function* copyAcl(target: string, { fd }: OpenFile): Work<string> {
  const args = ['--attributes-only', '--preserve=mode', '--', target, '/proc/self/fd/3'];
  const options: SpawnOptions = {
    env: { PATH: '/usr/bin:/bin:/run/current-system/sw/bin', LC_ALL: 'C' },
    stdio: ['ignore', 'ignore', 'pipe', fd],
  };
  const later = (): Promise<string> =>
    new Promise((resolve, reject) => {
      let complaint = '';
      const child = spawn('cp', args, options)
        .on('error', reject)
        .on('close', () => resolve(complaint));
      child.stderr?.on('data', (text: Buffer) => {
        complaint += String(text);
      });
    });
  return (yield* attempt(call(later, () => String(spawnSync('cp', args, options).stderr)))) ?? '';
}
