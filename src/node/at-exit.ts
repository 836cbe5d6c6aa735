// Removes our locks and temporary files if the program ends during an edit.
import { onExit, signals } from 'signal-exit';
import { attempt, isBlocking, runNow, type Work } from './system.js';

const cleanUps = new Set<() => Work<unknown>>();

/** Has `cleanUp` done if the program ends before the function that this gives is called. */
export function* untilExit(cleanUp: () => Work<unknown>): Work<() => void> {
  if (cleanUps.size === 0) process.on('exit', cleanUpAll);
  cleanUps.add(cleanUp);
  // No listener can run during blocking work, so one would only swallow the signal.
  const stopListening = (yield* isBlocking()) ? undefined : listenForSignals();
  return () => {
    stopListening?.();
    cleanUps.delete(cleanUp);
    if (cleanUps.size === 0) process.off('exit', cleanUpAll);
  };
}

function listenForSignals(): () => void {
  // Node ignores this signal and lets the oversized write fail. Once signal-exit had listened for it, it would kill.
  if (process.listenerCount('SIGXFSZ') === 0) process.on('SIGXFSZ', () => undefined);
  // A listener from `process.once` is gone by the time signal-exit looks, which would then end a program that goes on.
  const handledOnce = signals.filter((signal) => process.rawListeners(signal).some((one) => 'listener' in one));
  return onExit((_code, signal) => (signal && handledOnce.includes(signal) ? true : cleanUpAll()));
}

function cleanUpAll(): void {
  for (const cleanUp of [...cleanUps].reverse()) runNow(attempt(cleanUp()));
}
