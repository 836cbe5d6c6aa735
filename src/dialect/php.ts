import { extend, fatal, tolerated } from './base.js';
import type { Fault, LineFacts } from './dialect.js';
import { firstBracket } from './markers.js';
import { phpCodec, piecesOf } from './php-codec.js';

const KEYWORD = /^(?:true|on|yes|false|off|no|none|null)$/i;
const TOKEN = /\$\{[^}]*\}|(?:\$(?:\\[^]|[^{\\])|[^ \t$=|&^~!()])+|[^]/g;

/** `parse_ini_file` in normal mode. */
export const php = extend({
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
  syntax: {
    owner: 'PHP',
    acceptsBom: 'utf-8',
    skipsBadLines: true,
    closeHeader: firstBracket,
    afterHeader: 'parsed',
    sectionName: (text) => text.replace(/^(["'])([^"'\\$]*)\1$/, '$2'),
    listSuffix: '[]',
    tightComments: true,
    check,
  },
});

function check({ kind, text, name, raw, tail }: LineFacts): Fault | undefined {
  if (kind === 'comment') return undefined;
  if (kind === 'header') {
    if (/^(["'])[^"'\\$]*\1$/.test(name)) return undefined;
    if (name.includes(';') || /^ +\[/.test(text))
      return fatal('invalid-section', 'PHP refuses a ; in a header, and spaces before one');
    return /["'\\$]/.test(name)
      ? tolerated('invalid-section', 'PHP evaluates quotes, backslashes and $ in a header')
      : undefined;
  }
  const label = kind === 'entry' ? name.replace(/\[[^[\];]*\]$/, '') : (name.split(';', 1)[0]?.trim() ?? '');
  if (/["${}|&~!^()[=]/.test(label) || KEYWORD.test(label)) {
    const comment = name.startsWith('#') ? '; a comment starts with ; and not with #' : '';
    return fatal('invalid-key', `a key in PHP cannot be a keyword or hold " $ { } | & ~ ! ^ ( ) [${comment}`);
  }
  if (kind === 'entry' && /\t|\[.*["'$\\]/.test(name.slice(0, 1000)))
    return tolerated('invalid-key', 'PHP reads this as another key');
  const fault = raw ? checkValue(raw) : undefined;
  return fault && /^[ \t]/.test(tail) && !checkValue(`${raw} `)
    ? tolerated('invalid-value', 'PHP keeps the blank after this $; put the value in double quotes')
    : fault;
}

/** Reduces a value to its shape: `s` for text, `k` for a keyword, and operators. */
function checkValue(raw: string): Fault | undefined {
  let shape = '';
  for (const { quote, text, isOpen } of piecesOf(raw, 0)) {
    if (isOpen)
      return (quote === '"' ? fatal : tolerated)(
        'invalid-value',
        'this quote is not closed, and takes the rest of the file',
      );
    if (quote) shape += 's';
    else
      shape += text.replace(TOKEN, (token) =>
        KEYWORD.test(token) ? 'k' : /^[$=|&^~!()]$/.test(token) ? token : /^[ \t]$/.test(token) ? '' : 's',
      );
  }
  let depth = 0;
  for (const token of shape) if (token === '(' || (token === ')' && depth >= 0)) depth += token === '(' ? 1 : -1;
  const isMalformed = depth !== 0 || /[k=$]|(?:^|[|&^~!(])(?:[|&^)]|$)|[s)][~!(]|\)s/.test(shape);
  return isMalformed && shape !== 'k' && shape !== ''
    ? fatal('invalid-value', 'PHP cannot evaluate this value; put it in double quotes')
    : undefined;
}
