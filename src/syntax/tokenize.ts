// Splits text into tokens for highlighters.
import { checkOptions, invalidArgument } from '../error/index.js';
import { requireDialect, type Dialect } from './dialect/dialect.js';
import { allMarkers, markerAt, skipBlanks, trimEnd } from './dialect/markers.js';
import { eolOf, Kind, NO_VALUE, tailOf, type Line } from './line.js';
import { Scanner } from './scanner.js';

/** What a token is. `invalid` is text that the reader refuses or ignores. */
export type TokenKind =
  | 'bom'
  | 'whitespace'
  | 'newline'
  | 'comment'
  | 'bracket'
  | 'section'
  | 'key'
  | 'delimiter'
  | 'value'
  | 'directive'
  | 'invalid';

/** A piece of the text. */
export interface Token {
  /** What it is. */
  readonly kind: TokenKind;
  /** The offset of its first character. */
  readonly start: number;
  /** Just past its last character. */
  readonly end: number;
}

/** Yields the tokens of `text` one by one. They tile it with no gap, whatever it holds. */
export function tokenize(text: string, options: { readonly dialect: Dialect }): IterableIterator<Token> {
  if (typeof text !== 'string') throw invalidArgument('tokenize takes a string');
  const dialect = requireDialect(checkOptions(options, ['dialect']).dialect);
  return tokensOf(text, dialect.shownBy?.(text, dialect) ?? dialect);
}

function* tokensOf(text: string, dialect: Dialect): Generator<Token> {
  let start = text.startsWith('\ufeff') ? 1 : 0;
  if (start) yield { kind: 'bom', start: 0, end: start };
  const scanner = new Scanner(text, dialect, start);
  let inBlock = false;
  while (scanner.next()) {
    if (scanner.kind === Kind.Entry || scanner.kind === Kind.Invalid) inBlock = scanner.valueStart === scanner.valueEnd;
    const line = scanner.detachedLine();
    yield* tokensOfLine(line, start, dialect, inBlock);
    start += line.text.length;
  }
}

/** The tokens of a line that starts at `offset`. `inBlock` tells that a continuation may be a nested key. */
export function tokensOfLine(line: Line, offset: number, dialect: Dialect, inBlock: boolean): Token[] {
  const tokens: Token[] = [];
  let start = 0;
  for (const [kind, end] of partsOf(line, dialect, inBlock)) {
    if (end <= start) continue;
    tokens.push({ kind, start: offset + start, end: offset + end });
    start = end;
  }
  return tokens;
}

const WHOLE_LINE_TOKENS: Partial<Record<Kind, TokenKind>> = {
  [Kind.Comment]: 'comment',
  [Kind.Continuation]: 'value',
  [Kind.Directive]: 'directive',
};

/** The kind and end of each part of a line; parts may be empty. */
function partsOf(line: Line, dialect: Dialect, inBlock: boolean): [TokenKind, number][] {
  const { text, kind, nameStart, nameEnd, valueStart, valueEnd } = line;
  const lineEnd = text.length - eolOf(tailOf(line)).length;
  const parts: [TokenKind, number][] = [['whitespace', kind === Kind.Header ? nameStart - 1 : nameStart]];
  if (kind === Kind.Header) {
    parts.push(['bracket', nameStart], ['section', nameEnd], ['bracket', valueEnd]);
  } else if (kind === Kind.Entry || (kind === Kind.Continuation && inBlock && valueStart !== NO_VALUE)) {
    parts.push(['key', nameEnd]);
    if (valueStart !== NO_VALUE) {
      const delimiterEnd = nameEnd + trimEnd(text.slice(nameEnd, valueStart), dialect).length;
      parts.push(['whitespace', skipBlanks(text, nameEnd, dialect)], ['delimiter', delimiterEnd]);
      parts.push(['whitespace', valueStart], ['value', valueEnd]);
    }
  } else {
    parts.push([WHOLE_LINE_TOKENS[kind] ?? 'invalid', valueEnd]);
  }
  const rest = Math.min(skipBlanks(text, valueEnd, dialect), lineEnd);
  const isComment = markerAt(text, rest, allMarkers(dialect)) > 0;
  parts.push(['whitespace', rest], [isComment ? 'comment' : 'invalid', lineEnd], ['newline', text.length]);
  return parts;
}
