// Takes and releases a file's lock.
import { basename, dirname, join } from 'node:path';
import { untilExit } from './at-exit.js';
import { fileError, orFail } from './file-errors.js';
import { isGone, newHolder, parseHolder, type Holder } from './holder.js';
import { unlessMissing } from './paths.js';
import { attempt, codeOf, isBlocking, system, whileInUse, type Work } from './system.js';

/** Android refuses hard links with `EACCES`. */
const NO_HARD_LINKS = ['EPERM', 'EACCES', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS', 'EXDEV', 'EISDIR', 'EINVAL'];

const MAX_NAME_BYTES = 255;

/** The tokens of the locks that this thread holds. */
const heldLocks = new Set<string>();

/** A lock that was taken. */
export interface Lock {
  /** Refuses to go on if the lock is gone, as it is after a signal that did not end the process. */
  check(): Work<void>;
  release(): Work<void>;
}

/** A name beside `target` for a file that exists only during a save. The next save removes any that is left. */
export function scratchPath(target: string, suffix: string): string {
  // File systems limit a name in bytes.
  const name = basename(target);
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(100));
  return join(dirname(target), `.${name.slice(0, read)}.inikeep-${suffix}`);
}

/** Takes git's lock `target.lock`, waiting up to `timeout` for each holder. */
export function* lock(target: string, timeout: number, source: string): Work<Lock> {
  const path =
    Buffer.byteLength(`${basename(target)}.lock`) > MAX_NAME_BYTES ? scratchPath(target, 'lock') : `${target}.lock`;
  const self = yield* newHolder();
  function* isHeld(): Work<boolean> {
    return (yield* holderOf(path))?.token === self.token;
  }
  const stopWatching = yield* untilExit(function* () {
    yield* attempt(system.unlink(scratchPath(target, `${self.token}.claim`)));
    if (!(yield* isHeld())) return;
    yield* removeScratchFiles(target);
    yield* remove(path);
  });
  // Noted first, since the lock is there before its asynchronous taker hears of it.
  heldLocks.add(self.token);
  try {
    yield* acquire(path, self, { target, timeout, source });
  } catch (error) {
    heldLocks.delete(self.token);
    stopWatching();
    throw error;
  }
  yield* removeScratchFiles(target);
  return {
    *check() {
      if (!(yield* isHeld())) throw fileError('locked', source, `the lock ${path} was removed during the edit`);
    },
    *release() {
      try {
        if (yield* isHeld()) yield* orFail(source, `cannot remove the lock ${path}`, remove(path));
      } finally {
        heldLocks.delete(self.token);
        stopWatching();
      }
    },
  };
}

interface Wanted {
  readonly target: string;
  readonly timeout: number;
  readonly source: string;
}

function* acquire(path: string, self: Holder, wanted: Wanted): Work<void> {
  const { target, timeout, source } = wanted;
  let deadline = performance.now() + timeout;
  let waitingFor: string | undefined;
  for (let pause = 2; !(yield* tryToCreate(path, target, self)); pause = Math.min(pause * 1.5, 50)) {
    const holder = yield* holderOf(path);
    if (holder && (yield* isGone(holder))) {
      yield* breakLock(path, holder, wanted);
      continue;
    }
    const cause = 'this program holds the lock in an edit that cannot end while a blocking call waits';
    if (holder && heldLocks.has(holder.token) && (yield* isBlocking()))
      throw fileError('locked', source, `${cause}; await that edit first, or use editFile`);
    // A queue that moves is worth waiting in.
    if (holder && holder.token !== waitingFor) deadline = performance.now() + timeout;
    waitingFor = holder?.token ?? waitingFor;
    if (performance.now() >= deadline && (yield* attempt(system.lstat(path)))) {
      const who = holder ? `inikeep in process ${holder.pid}` : 'another program, such as git';
      throw fileError('locked', source, `${path} is held by ${who}; if that has ended, remove the lock`);
    }
    yield* system.sleep(pause * (0.5 + Math.random()));
  }
}

/** The lock appears with its content in one step, so that a kill never leaves one that names nobody. */
function* tryToCreate(path: string, target: string, self: Holder): Work<boolean> {
  const claim = scratchPath(target, `${self.token}.claim`);
  const content = `${JSON.stringify(self)}\n`;
  function* create(): Work<boolean> {
    try {
      yield* system.link(claim, path);
    } catch (error) {
      // The holder has swept our claim away.
      if (codeOf(error) === 'ENOENT') return false;
      if (!NO_HARD_LINKS.includes(codeOf(error))) throw error;
      yield* system.create(path, content);
    }
    return true;
  }
  try {
    yield* system.create(claim, content);
    // On Windows, a lock that was removed keeps its name for as long as anyone has it open.
    return yield* whileInUse(create);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  } finally {
    yield* attempt(remove(claim));
  }
}

/** Of several that find the same dead holder, only one may remove the lock, or a late one would remove a new lock. */
function* breakLock(path: string, dead: Holder, wanted: Wanted): Work<void> {
  const turn = scratchPath(wanted.target, `${dead.token}.break`);
  yield* acquire(turn, yield* newHolder(), wanted);
  try {
    if ((yield* holderOf(path))?.token === dead.token) yield* remove(path);
  } finally {
    yield* remove(turn);
  }
}

function* removeScratchFiles(target: string): Work<void> {
  const folder = dirname(target);
  const prefix = basename(scratchPath(target, ''));
  for (const name of (yield* attempt(system.readdir(folder))) ?? []) {
    if (name.startsWith(prefix) && /^[\da-f]{16}\.\w+$/.test(name.slice(prefix.length)))
      yield* attempt(system.unlink(join(folder, name)));
  }
}

function remove(path: string): Work<void> {
  return unlessMissing(whileInUse(() => system.unlink(path)));
}

function* holderOf(path: string): Work<Holder | undefined> {
  return parseHolder((yield* attempt(system.readText(path))) ?? '');
}
