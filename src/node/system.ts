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

/** Work that is one call. */
export function* call<T>(later: Call<T>['later'], now: Call<T>['now']): Work<T> {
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
export function isBlocking(): Work<boolean> {
  return call(
    () => false,
    () => true,
  );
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
  try {
    return yield* use({
      fd,
      stat: () =>
        call(
          () => handle.stat(),
          () => fs.fstatSync(fd),
        ),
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
      truncate: (length) =>
        call(
          () => handle.truncate(length),
          () => fs.ftruncateSync(fd, length),
        ),
      // Node's permission model forbids these three on an open file, whatever the flags.
      chown: (uid, gid) =>
        unlessDenied(
          call(
            () => handle.chown(uid, gid),
            () => fs.fchownSync(fd, uid, gid),
          ),
          () => fs.lchownSync(path, uid, gid),
        ),
      chmod: (mode) =>
        unlessDenied(
          call(
            () => handle.chmod(mode),
            () => fs.fchmodSync(fd, mode),
          ),
          () => fs.chmodSync(path, mode),
        ),
      sync: () =>
        unlessDenied(
          call(
            () => handle.sync(),
            () => fs.fsyncSync(fd),
          ),
          () => undefined,
        ),
    });
  } finally {
    yield* call(
      () => handle.close(),
      () => fs.closeSync(fd),
    );
  }
}

function* unlessDenied(work: Work<void>, instead: () => void): Work<void> {
  try {
    yield* work;
  } catch (error) {
    if (codeOf(error) !== 'ERR_ACCESS_DENIED') throw error;
    instead();
  }
}

/** The calls that take paths. */
export const system = {
  stat: (path: string) =>
    call(
      () => promises.stat(path),
      () => fs.statSync(path),
    ),
  lstat: (path: string) =>
    call(
      () => promises.lstat(path),
      () => fs.lstatSync(path),
    ),
  realpath: (path: string) =>
    call(
      () => promises.realpath(path),
      () => fs.realpathSync.native(path),
    ),
  readlink: (path: string) =>
    call(
      () => promises.readlink(path),
      () => fs.readlinkSync(path),
    ),
  readdir: (path: string) =>
    call(
      () => promises.readdir(path),
      () => fs.readdirSync(path),
    ),
  readText: (path: string) =>
    call(
      () => promises.readFile(path, 'utf8'),
      () => fs.readFileSync(path, 'utf8'),
    ),
  create: (path: string, text: string) =>
    call(
      () => promises.writeFile(path, text, { flag: 'wx' }),
      () => fs.writeFileSync(path, text, { flag: 'wx' }),
    ),
  mkdir: (path: string, mode: number) =>
    call(
      () => promises.mkdir(path, { recursive: true, mode }),
      () => fs.mkdirSync(path, { recursive: true, mode }),
    ),
  rmdir: (path: string) =>
    call(
      () => promises.rmdir(path),
      () => fs.rmdirSync(path),
    ),
  checkWritable: (path: string) =>
    call(
      () => promises.access(path, fs.constants.W_OK),
      () => fs.accessSync(path, fs.constants.W_OK),
    ),
  link: (from: string, to: string) =>
    call(
      () => promises.link(from, to),
      () => fs.linkSync(from, to),
    ),
  rename: (from: string, to: string) =>
    call(
      () => promises.rename(from, to),
      () => fs.renameSync(from, to),
    ),
  unlink: (path: string) =>
    call(
      () => promises.unlink(path),
      () => fs.unlinkSync(path),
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
