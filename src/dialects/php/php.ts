// The dialect of PHP's `parse_ini_file`.
import { Kind } from '../../core/model/index.js';
import type { LineDiagnostic, LineFacts } from '../../syntax/dialect/index.js';
import { firstBracket, isQuoted, lineError, lineWarning } from '../../syntax/dialect/index.js';
import { extend, plainest } from '../base.js';
import { checkReferenceOrder } from '../references/reference-order.js';
import { ERROR_LEVEL_KEY, isErrorLevel, phpCodec, piecesOf, WITH_FALLBACK } from './php-codec.js';

const KEYWORD = /^(?:true|on|yes|false|off|no|none|null)$/i;
const NOT_IN_KEY = /["${}|&~!^()[=]/;
const TOKEN = /\$\{[^}$]*\}|(?:\$(?:\\[^]|[^{\\])|[^ \t$=|&^~!()])+|[^]/g;

/** `parse_ini_file` in normal mode. */
export const php = extend(plainest, {
  name: 'php',
  comments: [';'],
  inlineComments: [';'],
  quotes: true,
  rootKeys: true,
  duplicateSections: 'last',
  codec: phpCodec,
  scalars: {
    booleans: 'On/Off true/false yes/no 1/0 on/none on/null',
    looseBooleans: 'empty',
    hex: true,
    octal: true,
    suffixes: 'kmg',
  },
  reader: 'PHP',
  closeHeader: firstBracket,
  afterHeader: 'parsed',
  tightComments: true,
  sectionName: (text) => text.replace(/^(["'])([^"'\\$]*)\1$/, '$2'),
  keyName: (text) => text.replace(/(?<! ) +(?=\[[^[\]]*\]$)/, '').replace(/\[[ \t]+\]$/, '[]'),
  listSuffix: '[]',
  hooks: { checkOrder: checkReferenceOrder },
  lists: [
    [/^(?:zend_)?extension$/, { addsUp: 'all' }],
    [/^(?:php_(?:admin_)?value\[)?disable_(?:functions|classes)\]?$/, { separator: [',', ' '], remarks: 'item' }],
  ],
  acceptsBom: 'utf-8',
  skipsBadLines: true,
  check,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind === Kind.Comment) return undefined;
  if (line.kind === Kind.Header) {
    if (/^(["'])[^"'\\$]*\1$/.test(line.name)) return undefined;
    if (line.name.includes(';') || /^ +\[/.test(line.text))
      return lineError('invalid-section', 'PHP refuses a ; in a header, and spaces before one');
    if (!/["'\\$]/.test(line.name)) return undefined;
    return lineWarning('invalid-section', 'PHP evaluates quotes, backslashes and $ in a header');
  }
  const label =
    line.kind === Kind.Entry ? line.name.replace(/\[[^[\];]*\]$/, '') : (line.name.split(';', 1)[0]?.trim() ?? '');
  if (NOT_IN_KEY.test(label) || KEYWORD.test(label)) {
    const comment = line.name.startsWith('#') ? '; a comment starts with ; and not with #' : '';
    return lineError('invalid-key', `a key in PHP cannot be a keyword or hold " $ { } | & ~ ! ^ ( ) [${comment}`);
  }
  const cause = 'PHP takes constants in quotes for text, and then reports no errors';
  if (line.raw && ERROR_LEVEL_KEY.test(line.name) && isQuoted(line.raw) && isErrorLevel(line.raw.slice(1, -1)))
    return lineWarning('invalid-value', `${cause}; remove the quotes`);
  const issue = line.raw ? checkValue(line.raw) : undefined;
  if (issue && /^[ \t]/.test(line.tail) && !checkValue(`${line.raw} `))
    return lineWarning('invalid-value', 'PHP keeps the blank after this $; put the value in double quotes');
  if (issue) return issue;
  if (line.kind === Kind.Entry && /\t|\[[^[]*["'$\\]/.test(line.name))
    return lineWarning('invalid-key', 'PHP reads this as another key');
  return undefined;
}

/** Reduces a value to its shape: `s` for text, `k` for a keyword, and operators. */
function checkValue(raw: string): LineDiagnostic | undefined {
  let shape = '';
  const pieces = [...piecesOf(raw, 0)];
  for (const { quote, text, isOpen } of pieces) {
    const report = quote === '"' ? lineError : lineWarning;
    if (isOpen) return report('invalid-value', 'this quote is not closed, and takes the rest of the file');
    if (quote) shape += 's';
    else shape += text.replace(new RegExp(WITH_FALLBACK.source, 'g'), 's').replace(TOKEN, symbolFor);
  }
  let depth = 0;
  for (const token of shape) if (token === '(' || (token === ')' && depth >= 0)) depth += token === '(' ? 1 : -1;
  const isMalformed = depth !== 0 || /[k=$]|(?:^|[|&^~!(])(?:[|&^)]|$)|[s)][~!(]|\)s/.test(shape);
  if (isMalformed && shape !== 'k' && shape !== '')
    return lineError('invalid-value', 'PHP cannot evaluate this value; put it in double quotes');
  const lost = pieces.at(-1)?.lost?.trim();
  if (!lost) return undefined;
  const report = NOT_IN_KEY.test(lost) ? lineError : lineWarning;
  return report('invalid-value', 'PHP ends the value at two single quotes in a row; put it in double quotes');
}

/** `k` for a keyword, `s` for other text, an operator for itself, and nothing for a blank. */
function symbolFor(token: string): string {
  if (KEYWORD.test(token)) return 'k';
  if (/^[ \t]$/.test(token)) return '';
  return /^[$=|&^~!()]$/.test(token) ? token : 's';
}
