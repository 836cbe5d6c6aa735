// Takes and releases a file's lock.
import { link, lstat, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Holder, isGone, newHolder, parseHolder } from './holder.js';
import { codeOf, fileError, unlessMissing } from './io.js';

const NO_HARD_LINKS = ['EPERM', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS', 'EXDEV', 'EISDIR'];

/** A name beside `target` for a file that exists only during a save. The next save removes any that is left. */
export function scratchPath(target: string, suffix: string): string {
  return join(dirname(target), `.${basename(target).slice(0, 100)}.inikeep-${suffix}`);
}

/** Takes git's lock `target.lock`, waiting up to `timeout` for each holder. Gives the function that releases it. */
export async function lock(target: string, timeout: number, source: string): Promise<() => Promise<void>> {
  const path = `${target}.lock`;
  await acquire(path, target, timeout, source);
  const folder = dirname(target);
  const prefix = basename(scratchPath(target, ''));
  const leftovers = (await readdir(folder).catch(() => [])).filter(
    (name) => name.startsWith(prefix) && /^[\da-f]{16}\.\w+$/.test(name.slice(prefix.length)),
  );
  await Promise.allSettled(leftovers.map((name) => rm(join(folder, name))));
  return () => rm(path, { force: true });
}

async function acquire(path: string, target: string, timeout: number, source: string): Promise<void> {
  const self = await newHolder();
  let deadline = performance.now() + timeout;
  let waitingFor: string | undefined;
  for (let pause = 2; !(await tryToCreate(path, target, self)); pause = Math.min(pause * 1.5, 50)) {
    const holder = await holderOf(path);
    if (holder && (await isGone(holder))) {
      await breakLock(path, holder, target, timeout, source);
      continue;
    }
    // A queue that moves is worth waiting in.
    if (holder && holder.token !== waitingFor) deadline = performance.now() + timeout;
    waitingFor = holder?.token ?? waitingFor;
    if (performance.now() >= deadline && (await unlessMissing(lstat(path)))) {
      const who = holder ? `inikeep in process ${holder.pid}` : 'another program, such as git';
      throw fileError('locked', source, `${path} is held by ${who}; if that has ended, remove the lock`);
    }
    await sleep(pause * (0.5 + Math.random()));
  }
}

/** The lock appears with its content in one step, so that a kill never leaves one that names nobody. */
async function tryToCreate(path: string, target: string, self: Holder): Promise<boolean> {
  const claim = scratchPath(target, `${self.token}.claim`);
  const content = `${JSON.stringify(self)}\n`;
  try {
    await writeFile(claim, content, { flag: 'wx' });
    return await link(claim, path).then(
      () => true,
      async (error: unknown) => {
        // The holder has swept our claim away.
        if (codeOf(error) === 'ENOENT') return false;
        if (!NO_HARD_LINKS.includes(codeOf(error))) throw error;
        await writeFile(path, content, { flag: 'wx' });
        return true;
      },
    );
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  } finally {
    await rm(claim, { force: true }).catch(() => undefined);
  }
}

/** Of several that find the same dead holder, only one may remove the lock, or a late one would remove a new lock. */
async function breakLock(path: string, dead: Holder, target: string, timeout: number, source: string): Promise<void> {
  const turn = scratchPath(target, `${dead.token}.break`);
  await acquire(turn, target, timeout, source);
  try {
    if ((await holderOf(path))?.token === dead.token) await rm(path, { force: true });
  } finally {
    await rm(turn, { force: true });
  }
}

async function holderOf(path: string): Promise<Holder | undefined> {
  return parseHolder(await readFile(path, 'utf8').catch(() => ''));
}
