// Cuts a stream's text into sections.
import type { Input } from '../../core/model/input.js';
import type { CoreParseOptions } from '../../core/model/types.js';
import { UNDECODED } from '../../encoding/encoding.js';
import { exceedsBytes, exceedsLines, limitError, resolveLimits } from '../../error/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import { Kind } from '../../syntax/line.js';
import { Scanner } from '../../syntax/scanner.js';
import { LineDecoder } from './line-decoder.js';
import { chunksOf, type Source } from './whole-stream.js';

/** The text of one section, from its header to the next, and where it starts in the stream. */
export interface Piece extends Input {
  readonly offset: number;
  /** How many lines stand before it. */
  readonly lines: number;
}

/** Below this size, a section is scanned again for its end whenever more of it arrives. */
const SMALL = 2 ** 16;

/** Cuts a stream into sections. The first piece is what stands before any header. */
export async function* splitSections(
  source: Source,
  dialect: Dialect,
  options: CoreParseOptions,
): AsyncGenerator<Piece[]> {
  const limits = resolveLimits(options.limits);
  const decoder = new LineDecoder(options.encoding);
  let pending = '';
  let scanned = 0;
  let offset = 0;
  let lines = 0;

  function checkSize(text: string, undecoded = 0): void {
    if (exceedsBytes(text, limits.bytes - undecoded)) throw limitError('bytes', limits.bytes, options.source);
    if (exceedsLines(text, limits.lines)) throw limitError('lines', limits.lines, options.source);
  }

  function piece(text: string): Piece {
    checkSize(text);
    const hasStrays = decoder.hasStrays && UNDECODED.test(text);
    const result = { text, offset, lines, encoding: decoder.encoding, hasStrays };
    offset += text.length;
    lines += text.match(/\r\n?|\n/g)?.length ?? 0;
    return result;
  }

  function cut(): Piece[] {
    const pieces: Piece[] = [];
    const scanner = new Scanner(pending, dialect, offset === 0 && pending.startsWith('\ufeff') ? 1 : 0);
    let start = 0;
    while (scanner.next()) {
      if (scanner.kind !== Kind.Header || scanner.start === start) continue;
      pieces.push(piece(pending.slice(start, scanner.start)));
      start = scanner.start;
    }
    pending = pending.slice(start);
    scanned = pending.length;
    return pieces;
  }

  for await (const chunk of chunksOf(source)) {
    const text = decoder.push(chunk);
    pending += text;
    const isTooLong = pending.length + decoder.held > limits.bytes;
    if (isTooLong || (text && (pending.length < SMALL ? text.includes('[') : pending.length > 1.5 * scanned)))
      yield cut();
    if (isTooLong) checkSize(pending, decoder.held);
  }
  pending += decoder.flush();
  yield [...cut(), piece(pending)];
}
