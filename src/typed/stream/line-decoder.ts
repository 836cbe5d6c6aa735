// Decodes a stream's chunks into whole lines.
import type { CoreParseOptions } from '../../core/model/types.js';
import { detectEncoding, unitSize } from '../../encoding/detect.js';
import { concatBytes, STRAY_BYTE, UNDECODED, type Encoding } from '../../encoding/encoding.js';

/** Turns chunks into text that ends at a line end, which no character of any encoding spans. */
export class LineDecoder {
  encoding: Encoding;
  hasStrays = false;
  /** The size of the line that has not ended yet. */
  held = 0;
  readonly #label: CoreParseOptions['encoding'];
  #chunks: (string | Uint8Array)[] = [];
  #isDetected = false;

  constructor(label: CoreParseOptions['encoding']) {
    this.#label = label;
    this.encoding = detectEncoding(undefined, label);
  }

  push(chunk: string | Uint8Array): string {
    this.#chunks.push(chunk);
    this.held += chunk.length;
    const hasLineEnd = typeof chunk === 'string' ? /[\r\n]/.test(chunk) : chunk.includes(10) || chunk.includes(13);
    return hasLineEnd && this.held > 2 ? this.#take(false) : '';
  }

  flush(): string {
    return this.#take(true);
  }

  #take(all: boolean): string {
    const data =
      typeof this.#chunks[0] === 'string' ? this.#chunks.join('') : concatBytes(this.#chunks as Uint8Array[]);
    if (typeof data !== 'string' && !this.#isDetected) this.encoding = detectEncoding(data, this.#label);
    this.#isDetected = true;
    const end = all ? data.length : this.#lastLineEnd(data);
    this.#chunks = [data.slice(end)];
    this.held = data.length - end;
    if (typeof data === 'string') return data.slice(0, end);
    const odd = end % unitSize(this.encoding) ? String.fromCharCode(STRAY_BYTE + (data.at(-1) ?? 0)) : '';
    const text = this.encoding.decode(data.subarray(0, end)) + odd;
    this.hasStrays ||= UNDECODED.test(text);
    return text;
  }

  #lastLineEnd(bytes: Uint8Array | string): number {
    if (typeof bytes === 'string') return Math.max(bytes.lastIndexOf('\n'), bytes.lastIndexOf('\r')) + 1;
    const size = unitSize(this.encoding);
    let end = bytes.length - (bytes.length % size);
    const isLineEnd = (unit: Uint8Array): boolean =>
      size === 1 ? unit[0] === 10 || unit[0] === 13 : /[\r\n]/.test(this.encoding.decode(unit));
    while (end > 0 && !isLineEnd(bytes.subarray(end - size, end))) end -= size;
    return end;
  }
}
