// Reads or writes a whole value as a stream.
import { PARSE_OPTIONS } from '../../core/api/parse.js';
import { concatBytes, isBytes } from '../../encoding/encoding.js';
import { checkOptions, errorOf, invalidArgument, limitError, resolveLimits } from '../../error/index.js';
import type { Schema, Writable } from '../schema/index.js';
import { fromBytes, fromText } from '../serde/from-document.js';
import type { CoreReadOptions } from '../serde/read-or-throw.js';
import { toBytes, type CoreWriteOptions } from '../serde/to-document.js';

type Chunk = string | Uint8Array;

/** A readable stream of Node or of the web, or any other iterable of text or bytes. */
export type Source =
  | AsyncIterable<Chunk>
  | Iterable<Chunk>
  | {
      getReader(): { read(): Promise<{ done: boolean; value?: Chunk }>; cancel(): Promise<void>; releaseLock(): void };
    };

interface NodeSink {
  write(chunk: Uint8Array, done: (error?: Error | null) => void): unknown;
  end(done: (error?: Error | null) => void): unknown;
  on(event: 'error' | 'close', listener: (error?: Error) => void): unknown;
  off(event: 'error' | 'close', listener: (error?: Error) => void): unknown;
}

interface WebSink {
  getWriter(): { write(chunk: Uint8Array): Promise<void>; close(): Promise<void>; releaseLock(): void };
}

/** A writable stream of Node or of the web. */
export type Sink = NodeSink | WebSink;

const CHUNK_SIZE = 2 ** 16;

/** Reads a whole stream through a schema. It stops reading as soon as the stream is past `limits.bytes`. */
export async function fromStream<T>(schema: Schema<T>, source: Source, options: CoreReadOptions): Promise<T> {
  const { bytes } = resolveLimits(checkOptions(options, PARSE_OPTIONS).limits);
  const chunks: Chunk[] = [];
  let size = 0;
  for await (const chunk of chunksOf(source)) {
    size += chunk.length;
    if (size > bytes) throw limitError('bytes', bytes, options.source);
    chunks.push(chunk);
  }
  if (typeof chunks[0] === 'string') return fromText(schema, chunks.join(''), options);
  return fromBytes(schema, concatBytes(chunks as Uint8Array[]), options);
}

/** Writes a value to a stream, no faster than it is taken, and ends the stream unless `end` is `false`. An invalid value writes nothing. */
export async function toStream<T, Input = unknown>(
  schema: Schema<T, Input>,
  value: Writable<T, Input>,
  sink: Sink,
  options: CoreWriteOptions & { readonly end?: boolean | undefined },
): Promise<void> {
  const bytes = toBytes(schema, value, checkOptions(options, ['end']));
  const writer = 'getWriter' in sink ? sink.getWriter() : writerOf(sink);
  // The standard streams belong to the process.
  const { end = ![1, 2].includes((sink as { fd?: number }).fd ?? 0) } = options;
  try {
    for (let start = 0; start < bytes.length; start += CHUNK_SIZE)
      await writer.write(bytes.subarray(start, start + CHUNK_SIZE));
    if (end) await writer.close();
  } finally {
    writer.releaseLock();
  }
}

/** The chunks of any source, all text or all bytes. Leaving the loop early closes the source. */
export async function* chunksOf(source: Source): AsyncGenerator<Chunk> {
  const whole = typeof source === 'string' || isBytes(source);
  const given: object = Object(whole ? [source] : source);
  if (!(Symbol.asyncIterator in given || Symbol.iterator in given || 'getReader' in given))
    throw invalidArgument('expected a stream');
  let type: string | undefined;
  for await (const chunk of 'getReader' in given
    ? webChunks(source as Extract<Source, { getReader: unknown }>)
    : (given as AsyncIterable<Chunk>)) {
    type ??= typeof chunk;
    if (type !== typeof chunk || (type !== 'string' && !isBytes(chunk)))
      throw invalidArgument('a stream must give only strings or only bytes');
    // A source may fill the same buffer again.
    yield typeof chunk === 'string' ? chunk : new Uint8Array(chunk);
  }
}

async function* webChunks(stream: Extract<Source, { getReader: unknown }>): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value as Chunk;
  } finally {
    // A stream that has failed rejects this too, with the error that is already on its way.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}

/** A stream of Node with the face of the web's. */
function writerOf(sink: NodeSink): ReturnType<WebSink['getWriter']> {
  let hasFailed = false;
  let fail: (error: Error) => void = () => undefined;
  const onEnd = (error?: Error): void =>
    fail(error ?? errorOf('io', 'the stream was closed before everything was written'));
  const step = (start: (done: (error?: Error | null) => void) => unknown): Promise<void> =>
    new Promise((resolve, reject) => {
      fail = (error) => {
        hasFailed = true;
        reject(error);
      };
      start((error) => (error ? fail(error) : resolve()));
    });
  sink.on('error', onEnd);
  sink.on('close', onEnd);
  return {
    write: (chunk) => step((done) => sink.write(chunk, done)),
    close: () => step((done) => sink.end(done)),
    releaseLock() {
      sink.off('close', onEnd);
      // A failed stream emits its error after the callback, and without a listener that would end the process.
      if (!hasFailed) sink.off('error', onEnd);
    },
  };
}
