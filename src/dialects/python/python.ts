// The dialect of configparser, and the base of the Python family.
import { lastBracket, lineWarning, type LineDiagnostic, type LineFacts } from '../../syntax/dialect/index.js';
import { extend, plainest, WIDE_BLANKS } from '../base.js';

/** The start of a requirement's condition, such as `; python_version < "3.9"`. */
export const CONDITION = /;[\s(]*(?:python_|os_name|sys_|sys\.|platform_|implementation_|extra\b|["'])/;

const REMARK = new RegExp(String.raw`\s(?!${CONDITION.source})[#;].*|^[#;]\s.*`, 's');

/** configparser with `strict=False`. */
export const NOT_STRICT = { duplicates: 'last', duplicateSections: 'merge', dropsRepeats: true } as const;

/** Python's `configparser` with its default options. */
export const python = extend(plainest, {
  name: 'python',
  delimiters: ['=', ':'],
  continuation: 'indent',
  caseSensitiveKeys: false,
  duplicates: 'error',
  duplicateSections: 'error',
  defaultSection: 'DEFAULT',
  scalars: { booleans: 'true/false yes/no on/off 1/0', pythonDigits: true },
  reader: 'configparser',
  blanks: ` \t\v\f\x1c\x1d\x1e\x1f\x85${WIDE_BLANKS}`,
  closeHeader(text, open, lineEnd, dialect) {
    const close = lastBracket(text, open, lineEnd, dialect);
    return close > open + 1 ? close : -1;
  },
  bracketKeys: true,
  listsLowerCase: true,
  forbidden: undefined,
  remarkIn: (raw) => REMARK.exec(raw)?.[0],
});

/** For a dialect with both inline markers. Before 3.13, Python passes over a comment whose marker is also in the value. */
export function checkBothMarkers(line: LineFacts): LineDiagnostic | undefined {
  const [, marker] = /^\s+([#;]).*\s(?!\1)[#;]/.exec(line.tail) ?? [];
  if (!marker || !(line.name + line.raw).includes(marker)) return undefined;
  const cause = 'versions of Python end this value in different places';
  return lineWarning('invalid-value', `${cause}; put the comment on its own line`);
}
