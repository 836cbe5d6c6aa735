// The dialect without quotes and inline comments, and the base of `ini`.
import { Kind } from '../../core/model/index.js';
import type { Dialect, LineDiagnostic, LineFacts, NamesInFile } from '../../syntax/dialect/index.js';
import { lastBracket, lineError, skipBlanks, startsComment } from '../../syntax/dialect/index.js';
import { extend, plainest, TIGHT_STYLE, WIDE_BLANKS } from '../base.js';

/** For readers that take all that follows the first `=` for the value, such as Unreal and rclone. */
export const literal = extend(plainest, {
  name: 'literal',
  comments: [';', '#'],
  bareKeys: true,
  rootKeys: true,
  scalars: { booleans: 'true/false yes/no on/off 1/0', hex: true },
  reader: 'the literal dialect',
  blanks: ` \t\v\f${WIDE_BLANKS}`,
  closeHeader,
  hashValues: true,
  sectionName: (text) => text.trim(),
  noWinner: true,
  // Unreal's lines that add an item, or take one away.
  lists: [[/^[+-]\w/, { addsUp: 'all' }]],
  style: TIGHT_STYLE,
  acceptsBom: 'any',
  checkNewLine,
});

/** The first `]` that only a comment follows, so that both `[a[0]]` and `[a];see [b]` read as meant. */
function closeHeader(text: string, open: number, lineEnd: number, dialect: Dialect): number {
  if (text[skipBlanks(text, open + 1, dialect)] === ']') return -1;
  for (let index = open + 1; index < lineEnd; index++) {
    if (text.charCodeAt(index) !== 0x5d) continue;
    const next = index + 1 === lineEnd ? lineEnd : skipBlanks(text, index + 1, dialect);
    if (next >= lineEnd || startsComment(text, dialect, next)) return index;
  }
  return lastBracket(text, open, lineEnd, dialect);
}

/** Of this dialect's readers, only PgBouncer stops at what it does not expect. */
function checkNewLine({ kind, section, raw }: LineFacts, file: NamesInFile): LineDiagnostic | undefined {
  const isOdd = kind === Kind.Entry && (section === '' || raw === null || raw === 'true' || raw === 'false');
  if (!isOdd || !file.hasSection('pgbouncer')) return undefined;
  return lineError('invalid-value', 'PgBouncer needs a section and a value for each key, and 1 or 0 for a boolean');
}
