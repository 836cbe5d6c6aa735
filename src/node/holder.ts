// Records who holds a lock, and tells whether that process has ended.
import { randomBytes } from 'node:crypto';
import { readFile, readlink } from 'node:fs/promises';
import { hostname } from 'node:os';
import { codeOf } from './io.js';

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
export async function newHolder(): Promise<Holder> {
  const started = (await statusOf(process.pid))?.started;
  return { inikeep: 1, pid: process.pid, machine: await thisMachine(), started, token: randomBytes(8).toString('hex') };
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
export async function isGone({ pid, machine, started }: Holder): Promise<boolean> {
  if (machine !== (await thisMachine())) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return true;
  }
  const status = await statusOf(pid);
  return status !== undefined && (status.isZombie || (started !== undefined && status.started !== started));
}

async function thisMachine(): Promise<string> {
  return `${hostname()} ${await readlink('/proc/self/ns/pid').catch(() => '')}`;
}

async function statusOf(pid: number): Promise<{ isZombie: boolean; started?: string } | undefined> {
  const stat = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  // The fields come after the program's name, which may hold anything.
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields && { isZombie: fields[0] === 'Z', started: fields[19] };
}
