// Checks for characters and bytes that people cannot see.
import { UNDECODED } from '../../encoding/encoding.js';
import { Cure } from '../../error/index.js';
import { ROOT, type Model, type Report, type Row } from '../model/index.js';
import { hasInvisibleEdge, hasLoneCr, INVISIBLE, invisibleEdgeMessage } from '../model/unseen-characters.js';
import { isCodePageUnknown, LONE_CR, NOT_ASCII, strayBytesMessage } from '../model/unseen-characters.js';

/** In most texts V8 rules this out without reading them. */
const WIDE = /[\u2000-\uffff]/;

/**
 * Reports what editors and encodings leave in a file unseen. Gives the check for single lines,
 * or nothing if a look at the whole text shows that none is needed.
 */
export function characterChecks(model: Model, report: Report): ((row: Row) => void) | undefined {
  const { lookup, rules: dialect, input, fullText: text } = model;
  const hasBom = model.textOf(ROOT) !== '';
  if (hasBom && dialect.acceptsBom !== 'any' && dialect.acceptsBom !== input.encoding.name) {
    const cause = `${dialect.reader} cannot read ${input.encoding.name} with a byte order mark`;
    report('warning', ROOT, 'byte-order-mark', `${cause}; save the file as plain UTF-8`);
  }
  if (input.kept?.length && !input.encoding.rewrite)
    report('misread', ROOT, 'invalid-encoding', 'the file ends in half a UTF-16 character');

  let hasNul = text.includes('\0');
  let mayHaveLoneCr = (!dialect.loneCrEndsLine || dialect.blocks === true) && text.includes('\r') && LONE_CR.test(text);
  const hasInvisible = (text.includes('\xa0') || WIDE.test(text)) && INVISIBLE.test(hasBom ? text.slice(1) : text);
  const needsCodePage = isCodePageUnknown(model) && !hasBom && NOT_ASCII.test(text);
  if (!hasNul && !mayHaveLoneCr && !hasInvisible && !needsCodePage && !input.hasStrays && !dialect.keepsTrailingBlanks)
    return undefined;

  return (row) => {
    const line = model.textOf(row);
    const isStatement = model.isStatement(row);
    const isPartOfValue =
      model.isContinuation(row) && (model.rawOf(row) === null || !lookup.isBlock(model.parentOf(row)));
    const name = isStatement && !isPartOfValue ? model.nameOf(row) : '';
    const raw = (isStatement && model.rawOf(row)) || '';
    if (hasNul && line.includes('\0')) {
      const label = text.startsWith('\0') ? 'utf-16be' : 'utf-16le';
      const message = `found a NUL; if this is UTF-16 without a byte order mark, set ${Cure.Encoding} to ${label}`;
      const level = name.includes('\0') || text.indexOf('\0') < 2 ? 'misread' : 'warning';
      report(level, row, 'invalid-encoding', message, /\0/);
      hasNul = false;
    }
    if (needsCodePage && isStatement && NOT_ASCII.test(line) && !UNDECODED.test(line)) {
      const message = `${dialect.reader} reads this file in its own code page; name the right one with ${Cure.Encoding}`;
      report('warning', row, 'invalid-encoding', message, NOT_ASCII);
    }
    if (mayHaveLoneCr && hasLoneCr(line, dialect)) {
      const message = `a lone CR ends no line for ${dialect.loneCrEndsLine ? 'some readers' : dialect.reader}; save the file with LF line ends`;
      if (dialect.loneCrEndsLine) report('warning', row, 'not-portable', message, LONE_CR);
      else report('misread', row, 'line-ending', message, LONE_CR);
      mayHaveLoneCr = false;
    }
    if (input.hasStrays && UNDECODED.test(line)) {
      const level = UNDECODED.test(name) ? 'misread' : 'warning';
      report(level, row, 'invalid-encoding', strayBytesMessage(model), UNDECODED);
    }
    if (hasInvisible && INVISIBLE.test(name)) {
      const message = 'this name holds a no-break space or an invisible character';
      report('misread', row, 'invisible-character', message, INVISIBLE);
    } else if (hasInvisibleEdge(raw)) {
      report('warning', row, 'invisible-character', invisibleEdgeMessage(dialect.reader), 'value');
    }
  };
}
