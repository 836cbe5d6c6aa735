// Removes our locks and temporary files if the program ends during an edit.
import { runInThisContext } from 'node:vm';
import { attempt, codeOf, runNow, type Work } from './system.js';

const SIGNALS: readonly NodeJS.Signals[] = process.platform === 'win32' ? ['SIGINT'] : ['SIGINT', 'SIGTERM', 'SIGHUP'];
const SHARED = 'inikeep.at-exit.1';

interface Shared {
  readonly cleanUps: Set<() => Work<unknown>>;
  /** The tokens of the locks that this thread holds. */
  held?: Set<string>;
  readonly onExit: () => void;
  readonly onSignal: (signal: NodeJS.Signals) => void;
  /** The blocking work that is about to start. */
  next?: () => void;
  /** Set during blocking work, when no listener could run. */
  isBlocking?: boolean;
}

/** Copies of this library share one listener, or each would take the other's for the program's own. */
function shared(): Shared {
  const holder = globalThis as Record<symbol, Shared | undefined>;
  const state = holder[Symbol.for(SHARED)] ?? { cleanUps: new Set(), onExit, onSignal };
  holder[Symbol.for(SHARED)] = state;
  return state;
}

/** The tokens of the locks that this thread holds. */
export function heldLocks(): Set<string> {
  const state = shared();
  state.held ??= new Set();
  return state.held;
}

/** Whether blocking work is under way, during which no other work of this thread can go on. */
export function isBlocking(): boolean {
  return shared().isBlocking === true;
}

/** Has `cleanUp` done if the program ends before the function that this gives is called. */
export function untilExit(cleanUp: () => Work<unknown>): () => void {
  const state = shared();
  if (state.cleanUps.size === 0) process.on('exit', state.onExit);
  state.cleanUps.add(cleanUp);
  if (!state.isBlocking) SIGNALS.forEach(listen);
  return () => {
    state.cleanUps.delete(cleanUp);
    if (state.cleanUps.size > 0) return;
    process.off('exit', state.onExit);
    for (const signal of SIGNALS) process.off(signal, state.onSignal);
  };
}

/**
 * Does blocking work. No listener can run meanwhile, so where Ctrl-C would end the program, it interrupts the work,
 * and ends the program once the locks are gone.
 */
export function runBlocking<T>(work: Work<T>): T {
  const state = shared();
  if (state.isBlocking) return runNow(work);
  let outcome = (): T => {
    throw new Error('interrupted');
  };
  state.next = () => {
    try {
      const value = runNow(work);
      outcome = () => value;
    } catch (error) {
      outcome = () => {
        throw error;
      };
    }
  };
  const breakOnSigint = process.listeners('SIGINT').every((listener) => listener === state.onSignal);
  state.isBlocking = true;
  try {
    runInThisContext(`globalThis[Symbol.for('${SHARED}')].next()`, { breakOnSigint });
  } catch (error) {
    if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    endBy('SIGINT');
  } finally {
    Object.assign(state, { isBlocking: false, next: undefined });
  }
  return outcome();
}

function listen(signal: NodeJS.Signals): void {
  const state = shared();
  // First, so that it still sees a listener that removes itself when it is called.
  if (state.cleanUps.size > 0 && !process.listeners(signal).includes(state.onSignal))
    process.prependListener(signal, state.onSignal);
}

function onExit(): void {
  for (const cleanUp of [...shared().cleanUps].reverse()) runNow(attempt(cleanUp()));
}

function onSignal(signal: NodeJS.Signals): void {
  process.off(signal, shared().onSignal);
  if (process.listenerCount(signal) === 0) return endBy(signal);
  // The program's own listeners decide, as if ours were not there. If they leave and send the signal again, we get it.
  const comeBack = (event: string | symbol): void => {
    if (event === signal && process.listenerCount(signal) === 0) listen(signal);
  };
  process.on('removeListener', comeBack);
  process.nextTick(() => {
    process.off('removeListener', comeBack);
    listen(signal);
  });
}

/** Ends the program as the signal would have. */
function endBy(signal: NodeJS.Signals): void {
  onExit();
  process.off(signal, shared().onSignal);
  process.kill(process.pid, signal);
}
