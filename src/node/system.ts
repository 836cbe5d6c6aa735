// The calls to the system, each in a waiting and a blocking form, so that one copy of the logic serves both.
import * as fs from 'node:fs';
import * as promises from 'node:fs/promises';

/** One call in its two forms. */
interface Call<T> {
  later(): T | PromiseLike<T>;
  now(): T;
}

/** Work that yields each of its calls to `runLater` or `runNow`. Use it as you would a promise, with `yield*` for `await`. */
export type Work<T> = Generator<Call<unknown>, T, unknown>;

/** Work that is one call. One that never waits needs only one form. */
export function* call<T>(later: Call<T>['later'], now = later as Call<T>['now']): Work<T> {
  return (yield { later, now }) as T;
}

/** Does work without blocking. */
export async function runLater<T>(work: Work<T>): Promise<T> {
  let step = work.next();
  while (!step.done) {
    const { value: next } = step;
    step = await new Promise((resolve) => resolve(next.later())).then(
      (result) => work.next(result),
      (error: unknown) => work.throw(error),
    );
  }
  return step.value;
}

/** Does work at once. */
export function runNow<T>(work: Work<T>): T {
  let step = work.next();
  while (!step.done) {
    let resume: () => typeof step;
    try {
      const result = step.value.now();
      resume = () => work.next(result);
    } catch (error) {
      resume = () => work.throw(error);
    }
    step = resume();
  }
  return step.value;
}

/** Whether the work is done by `runNow`, so that nothing else in this thread can go on. */
export function* isBlocking(): Work<boolean> {
  return (yield { later: () => false, now: () => true }) as boolean;
}

/** What work gives, or `undefined` if it fails in any way, or with one of `codes` if those are given. */
export function* attempt<T>(work: Work<T>, codes?: readonly string[]): Work<T | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (codes && !codes.includes(codeOf(error))) throw error;
    return undefined;
  }
}

/** The system's code for an error, such as `ENOENT`. */
export function codeOf(error: unknown): string {
  return String((error as NodeJS.ErrnoException | undefined)?.code);
}

/** An open file. */
export interface OpenFile {
  readonly fd: number;
  stat(): Work<fs.Stats>;
  /** Reads on from where the last read ended, and gives how many bytes came. */
  read(buffer: Uint8Array): Work<number>;
  /** Gives how many bytes were written. */
  write(bytes: Uint8Array, position: number): Work<number>;
  truncate(length: number): Work<void>;
  chown(uid: number, gid: number): Work<void>;
  chmod(mode: number): Work<void>;
  sync(): Work<void>;
}

/** Opens a file for `use`, and closes it afterwards. A new one is private. */
export function* withFile<T>(path: string, flags: string | number, use: (file: OpenFile) => Work<T>): Work<T> {
  // Only the form that opened the file is ever used on it.
  const handle = (yield* call<{ fd: number }>(
    () => promises.open(path, flags, 0o600),
    () => ({ fd: fs.openSync(path, flags, 0o600) }),
  )) as promises.FileHandle;
  const { fd } = handle;
  // Node has each of these as a method of the handle, and as a blocking function with an f before its name.
  const onFile = <T = void>(name: 'stat' | 'truncate' | 'chown' | 'chmod' | 'sync', ...args: number[]): Work<T> =>
    call(
      () => Reflect.apply(handle[name], handle, args) as Promise<T>,
      () => Reflect.apply(fs[`f${name}Sync`], fs, [fd, ...args]) as T,
    );
  try {
    return yield* use({
      fd,
      stat: () => onFile('stat'),
      read: (buffer) =>
        call(
          async () => (await handle.read(buffer)).bytesRead,
          () => fs.readSync(fd, buffer),
        ),
      write: (bytes, at) =>
        call(
          async () => (await handle.write(bytes, 0, bytes.length, at)).bytesWritten,
          () => fs.writeSync(fd, bytes, 0, bytes.length, at),
        ),
      truncate: (length) => onFile('truncate', length),
      // Node's permission model forbids these three on an open file, whatever the flags.
      chown: (uid, gid) => unlessDenied(onFile('chown', uid, gid), () => fs.lchownSync(path, uid, gid)),
      chmod: (mode) => unlessDenied(onFile('chmod', mode), () => fs.chmodSync(path, mode)),
      sync: () => unlessDenied(onFile('sync')),
    });
  } finally {
    yield* call(
      () => handle.close(),
      () => fs.closeSync(fd),
    );
  }
}

function* unlessDenied(work: Work<void>, instead?: () => void): Work<void> {
  try {
    yield* work;
  } catch (error) {
    if (codeOf(error) !== 'ERR_ACCESS_DENIED') throw error;
    instead?.();
  }
}

/** The functions that Node has both as promises and with `Sync` after their names. */
type Paired = keyof { [Name in keyof typeof promises as `${Name}Sync` extends keyof typeof fs ? Name : never]: true };

function onPath<T = void>(name: Paired, ...args: unknown[]): Work<T> {
  return call(
    () => Reflect.apply(promises[name], promises, args) as Promise<T>,
    () => Reflect.apply(fs[`${name}Sync`], fs, args) as T,
  );
}

/** The calls that take paths. */
export const system = {
  stat: (path: string) => onPath<fs.Stats>('stat', path),
  lstat: (path: string) => onPath<fs.Stats>('lstat', path),
  readlink: (path: string) => onPath<string>('readlink', path),
  readdir: (path: string) => onPath<string[]>('readdir', path),
  readText: (path: string) => onPath<string>('readFile', path, 'utf8'),
  create: (path: string, text: string) => onPath('writeFile', path, text, { flag: 'wx' }),
  mkdir: (path: string, mode: number) => onPath('mkdir', path, { recursive: true, mode }),
  rmdir: (path: string) => onPath('rmdir', path),
  checkWritable: (path: string) => onPath('access', path, fs.constants.W_OK),
  link: (from: string, to: string) => onPath('link', from, to),
  rename: (from: string, to: string) => onPath('rename', from, to),
  unlink: (path: string) => onPath('unlink', path),
  realpath: (path: string) =>
    call(
      () => promises.realpath(path),
      () => fs.realpathSync.native(path),
    ),
  sleep: (ms: number) =>
    call<unknown>(
      () => new Promise((resolve) => setTimeout(resolve, ms)),
      () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms),
    ),
};

/** What Windows says while another program, such as a virus scanner, has a file open. */
export const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];

/** Repeats work for a bounded time while its file is in use. Elsewhere than on Windows, only a shared folder of Windows does that. */
export function* whileInUse<T>(work: (isRetry: boolean) => Work<T>, codes = IN_USE): Work<T> {
  const deadline = Date.now() + (process.platform === 'win32' ? 5000 : 100);
  for (let tries = 0; ; tries++) {
    try {
      return yield* work(tries > 0);
    } catch (error) {
      if (!codes.includes(codeOf(error)) || Date.now() > deadline) throw error;
    }
    yield* system.sleep(Math.random() * Math.min(tries, 20));
  }
}
