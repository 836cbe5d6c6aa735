// Reads and spells PHP's values.
import type { Codec } from '../../syntax/dialect/index.js';

/** A stretch of a value: quoted text, or what stands between quotes. */
export interface Piece {
  readonly quote: '"' | "'" | '';
  /** Without the quotes. */
  readonly text: string;
  readonly end: number;
  readonly isOpen?: boolean;
  /** The rest of the line after `''`, where PHP ends the value and begins to read a key. */
  readonly lost?: string;
}

/** The pieces of the value that begins at `start`, up to its comment or its line's end. */
export function* piecesOf(text: string, start: number): Generator<Piece> {
  while (start < text.length && !';\r\n'.includes(text.charAt(start))) {
    if (text.startsWith("''", start)) {
      const end = keyEnd(text, start);
      yield { quote: "'", text: '', end, lost: text.slice(start + 2, end) };
      return;
    }
    const first = text[start];
    const quote = first === '"' || first === "'" ? first : '';
    const findEnd = quote === '"' ? closingQuote : plainEnd;
    const stop = quote === "'" ? text.indexOf("'", start + 1) : findEnd(text, start);
    const end = stop < 0 ? text.length : stop + quote.length;
    yield { quote, text: text.slice(start + quote.length, stop < 0 ? end : stop), end, isOpen: stop < 0 };
    start = end;
  }
}

/** Matches the keys that take a level of errors. */
export const ERROR_LEVEL_KEY = /error_(?:reporting|level)\b/;

/** Whether a text is made of PHP's constants for errors. In quotes it would be text, which counts as 0. */
export function isErrorLevel(text: string): boolean {
  return text.includes('E_') && /^[\s\d&|^~!()]*$/.test(text.replace(/\bE_[A-Z_]+/g, ''));
}

/** Adjacent pieces are joined. Constants, keywords, operators and `${VAR}` are read as written. */
export const phpCodec: Codec = {
  spansLines: true,
  end(text, start) {
    for (const { end } of piecesOf(text, start)) start = end;
    return start;
  },
  decode(raw) {
    if (!/["']/.test(raw)) return raw;
    const pieces = [...piecesOf(raw, 0)];
    const texts = pieces.map(({ quote, text, isOpen }, index) => {
      // PHP stops reading at a single quote that is never closed.
      if (isOpen && quote === "'") return '';
      if (quote) return quote === '"' ? text.replace(/\\(["\\$])/g, '$1') : text;
      // Blanks next to a double quote are dropped.
      const rest = pieces[index - 1]?.quote === '"' ? text.replace(/^[ \t]+/, '') : text;
      return pieces[index + 1]?.quote === '"' ? rest.replace(/(?<![ \t])[ \t]+$/, '') : rest;
    });
    return texts.join('');
  },
  spell(value, { quote, literal, key = '', old }) {
    if (isErrorLevel(value) && (ERROR_LEVEL_KEY.test(key) || isErrorLevel(old))) return [value];
    const isNumber = /^-?\d+(?:\.\d+)?[kmg]?$/i.test(value);
    if (isNumber ? !quote : literal) return [value];
    // Before a line end, \" is a backslash and the closing quote, so the string is closed and opened again there.
    const quoted = `"${value.replace(/["\\]|\$(?=\{)/g, '\\$&').replace(/"(?=[\r\n])/g, '"""')}"`;
    return quote === "'" && value ? [`'${value}'`, quoted] : [quoted];
  },
};

/** A variable with a fallback, as in `${X:-"a b"}`, whose quotes are its own. */
export const WITH_FALLBACK =
  /\$\{[^}:\r\n]{1,200}:-(?:"(?:[^"\\\r\n]|\\.){0,999}"|\$\{[^}$\r\n]{0,999}\}|(?!\$\{)[^"}\r\n]){0,999}\}/y;

function fallbackLength(text: string, index: number): number {
  WITH_FALLBACK.lastIndex = index;
  return WITH_FALLBACK.exec(text)?.[0].length ?? 0;
}

function closingQuote(text: string, open: number): number {
  for (let index = open + 1; index < text.length; index++) {
    if (text[index] === '"') return index;
    if (text[index] === '$') index += Math.max(fallbackLength(text, index) - 1, 0);
    if (text[index] !== '\\') continue;
    index++;
    if (text[index] === '"' && '\r\n'.includes(text.charAt(index + 1))) return index;
  }
  return -1;
}

function keyEnd(text: string, index: number): number {
  while (index < text.length && !';\r\n'.includes(text.charAt(index))) index++;
  return index;
}

function plainEnd(text: string, index: number): number {
  // A dollar sign takes the next character with it, whatever that is, and after a backslash one more.
  while (index < text.length && !';\r\n"\''.includes(text.charAt(index)))
    if (text[index] === '$') index += fallbackLength(text, index) || (text[index + 1] === '\\' ? 3 : 2);
    else index++;
  return Math.min(index, text.length);
}
