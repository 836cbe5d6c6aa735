// Records who holds a lock, and tells whether that process has ended.
import { hostname } from 'node:os';
import { attempt, codeOf, system, type Work } from './system.js';

/** What an inikeep process writes into its lock. Later versions must go on reading it. */
export interface Holder {
  readonly inikeep: 1;
  readonly pid: number;
  /** The host and its process namespace. A process id means nothing anywhere else. */
  readonly machine: string;
  /** When the process started, where the system tells, since an id can be used again. */
  readonly started?: string;
  /** Different for each lock. */
  readonly token: string;
}

/** A record of this process for a new lock. */
export function* newHolder(): Work<Holder> {
  const started = (yield* statusOf(process.pid))?.started;
  return { inikeep: 1, pid: process.pid, machine: yield* thisMachine(), started, token: newToken() };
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
export function* isGone({ pid, machine, started }: Holder): Work<boolean> {
  if (machine !== (yield* thisMachine())) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return true;
  }
  const status = yield* statusOf(pid);
  return status !== undefined && (status.isZombie || (started !== undefined && status.started !== started));
}

function* thisMachine(): Work<string> {
  return `${hostname()} ${(yield* attempt(system.readlink('/proc/self/ns/pid'))) ?? ''}`;
}

function* statusOf(pid: number): Work<{ isZombie: boolean; started?: string } | undefined> {
  const stat = process.platform === 'win32' ? undefined : yield* attempt(system.readText(`/proc/${pid}/stat`));
  // The fields come after the program's name, which may hold anything.
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields && { isZombie: fields[0] === 'Z', started: fields[19] };
}
