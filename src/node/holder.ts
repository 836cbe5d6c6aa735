// Records who holds a lock, and tells whether that process has ended.
import { readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { attempt, call, codeOf, system, type Work } from './system.js';

/** What an inikeep process writes into its lock. Later versions must go on reading it. */
export interface Holder {
  readonly inikeep: 1;
  readonly pid: number;
  /** The host and its process namespace. A process id means nothing anywhere else. */
  readonly machine: string;
  /** When the process started, where the system tells, since an id can be used again. */
  readonly started?: string;
  /** On Linux, this run of the kernel and the namespace, which outlast a change of the host's name. */
  readonly boot?: string;
  /** On Linux, the id of its thread. A worker that is terminated cleans nothing up. */
  readonly thread?: number;
  /** Different for each lock. */
  readonly token: string;
}

/** A record of this process for a new lock. */
export function* newHolder(): Work<Holder> {
  const started = (yield* statusOf(process.pid))?.started;
  // Asked without waiting, or a thread of the pool would answer.
  const ask = (): number => Number(readlinkSync('/proc/thread-self').split('/').at(-1));
  const thread = started === undefined ? undefined : yield* attempt(call(ask));
  return { inikeep: 1, pid: process.pid, ...(yield* thisMachine()), started, thread, token: newToken() };
}

/** Sixteen hex digits for a name. They need not be secret, since each file is created only if it is not there. */
export function newToken(): string {
  return Array.from({ length: 16 }, () => Math.floor(Math.random() * 16).toString(16)).join('');
}

/** The holder that a lock names, if inikeep wrote it. */
export function parseHolder(text: string): Holder | undefined {
  try {
    const holder = JSON.parse(text) as Holder;
    return holder.inikeep === 1 && Number.isInteger(holder.pid) && /^[\da-f]+$/.test(holder.token) ? holder : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a holder has surely ended. */
export function* isGone({ pid, machine, boot, started, thread }: Holder): Work<boolean> {
  const here = yield* thisMachine();
  if (machine !== here.machine && !(boot && boot === here.boot)) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return true;
  }
  const status = yield* statusOf(pid);
  if (!status) return false;
  if (status.isZombie || (started !== undefined && status.started !== started)) return true;
  const threads = thread ? yield* attempt(system.readdir(`/proc/${pid}/task`)) : undefined;
  return threads !== undefined && !threads.includes(String(thread));
}

function* thisMachine(): Work<Pick<Holder, 'machine' | 'boot'>> {
  const namespace = (yield* attempt(system.readlink('/proc/self/ns/pid'))) ?? '';
  const boot = namespace && (yield* attempt(system.readText('/proc/sys/kernel/random/boot_id')));
  return { machine: `${hostname()} ${namespace}`, boot: boot ? `${boot.trim()} ${namespace}` : undefined };
}

function* statusOf(pid: number): Work<{ isZombie: boolean; started?: string } | undefined> {
  const stat = process.platform === 'win32' ? undefined : yield* attempt(system.readText(`/proc/${pid}/stat`));
  // The fields come after the program's name, which may hold anything.
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields && { isZombie: fields[0] === 'Z', started: fields[19] };
}
