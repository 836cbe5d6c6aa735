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
  const isKept = !old || (yield* keepAttributes(target, file, wanted));
  if (!isKept)
    throw fileError('io', source, `cannot replace the file and keep its access control list; ${TRY_IN_PLACE}`);
  // Some file systems refuse any change of mode, even to the one that a file has.
  if (((yield* file.stat()).mode & 0o7777) !== wanted) yield* file.chmod(wanted);
}

/**
 * Node cannot see an ACL or an extended attribute, so GNU `cp` copies them. That also drops any ACL that the new file has
 * inherited from its folder. Without that `cp`, other programs are asked for an ACL. Gives `false` if one would be lost or gained.
 */
function* keepAttributes(target: string, file: OpenFile, mode: number): Work<boolean> {
  if (process.platform === 'win32') return true;
  // The new file inherits what the old one did.
  if (process.platform === 'darwin')
    return !/^ *\d+: (?!.* inherited )/m.test((yield* run(file, 'ls', '-lde', '--', target)).output);
  const paths = process.platform === 'linux' ? [target, '/proc/self/fd/3'] : [target];
  // Another `cp` may take the same options, leave the ACL out and report success.
  if (paths.length > 1 && (yield* run(file, 'cp', '--version')).output.includes('(GNU coreutils)'))
    if ((yield* run(file, 'cp', '--attributes-only', '--preserve=mode,xattr', '--', ...paths)).hasWorked) return true;
  // With an ACL, the group's bits are the most that any entry may have. Where they are all off, no entry counts.
  if (!(mode & 0o070)) return true;
  // Not every `ls` shows an ACL, and not every system has `getfacl`.
  const listings = [yield* run(file, 'ls', '-ldL', '--', ...paths), yield* run(file, 'getfacl', '--', ...paths)];
  return !listings.some(({ output }) => /^(?:\S{10}\+|mask::)/m.test(output));
}

/** Runs one of the system's programs, with `file` as its descriptor 3. One that is missing has not worked. */
function* run({ fd }: OpenFile, program: string, ...args: string[]): Work<{ hasWorked: boolean; output: string }> {
  const env = { PATH: '/usr/bin:/bin:/run/current-system/sw/bin', LC_ALL: 'C' };
  const options: SpawnOptions = { env, stdio: ['ignore', 'pipe', 'ignore', fd] };
  const later = (): Promise<{ status: number | null; stdout: unknown }> =>
    new Promise((resolve, reject) => {
      const output: Buffer[] = [];
      const child = spawn(program, args, options);
      child.stdout?.on('data', (text: Buffer) => output.push(text));
      child.on('error', reject).on('close', (status) => resolve({ status, stdout: Buffer.concat(output) }));
    });
  const result = yield* attempt(call(later, () => spawnSync(program, args, options)));
  return { hasWorked: result?.status === 0, output: String(result?.stdout ?? '') };
}
