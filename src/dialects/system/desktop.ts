// The dialect of desktop entries and other GLib key files.
import { Kind } from '../../core/model/index.js';
import type { Codec, LineDiagnostic, LineFacts, ListRule } from '../../syntax/dialect/index.js';
import { findComment, firstBracket, lineError, lineWarning, oneOf } from '../../syntax/dialect/index.js';
import { extend, plainest, TIGHT_STYLE } from '../base.js';

const ESCAPES: Partial<Record<string, string>> = { s: ' ', n: '\n', t: '\t', r: '\r', '\\': '\\' };

const decode = (raw: string): string =>
  raw.includes('\\') ? raw.replace(/\\([^])/g, (all, letter: string) => ESCAPES[letter] ?? all) : raw;

const escape = (character: string): string => `\\${Object.keys(ESCAPES).find((one) => ESCAPES[one] === character)}`;

/** A final space would survive unescaped, but not an editor that trims lines. */
const encode = (value: string): string => value.replace(/[\\\n\t\r]|^ | $/g, escape);

const codec: Codec = {
  end: findComment,
  decode,
  // `get` gives a list's \; as it is, so in a list that has one it must go back as it is.
  spell: (value, { old }) => [
    /(?<!\\)\\;/.test(old) ? encode(value).replaceAll('\\\\;', '\\;') : encode(value),
    encode(value),
  ],
  list: {
    separator: ';',
    split(raw) {
      const items = [''];
      for (const [piece] of raw.matchAll(/\\[^]?|;|[^\\;]+/g)) {
        if (piece === ';') items.push('');
        else items.push(`${items.pop()}${piece === '\\;' ? ';' : decode(piece)}`);
      }
      return items.at(-1) === '' ? items.slice(0, -1) : items;
    },
    join: (items) => items.map((item) => `${encode(item).replaceAll(';', '\\;')};`).join(''),
  },
};

/** The arguments of a command. A field code such as `%U` stays, and any other `%` is doubled. */
const ARGUMENTS: ListRule = {
  separator: ' ',
  remarks: 'item',
  quoting: {
    pattern: /"(?:[^"\\]|\\[^])*"|'[^']*'|\\[^]/g,
    read: (written) =>
      written
        .replace(
          /\\([^])|'([^']*)'|"((?:[^"\\]|\\[^])*)"/g,
          (_, one?: string, single?: string, double: string = '') =>
            one ?? single ?? double.replace(/\\(["`$\\])/g, '$1'),
        )
        .replaceAll('%%', '%'),
    write(item) {
      const text = item.replace(/%(?![fFuUick]$)/g, '%%');
      return /[\s"'\\><~|&;$*?#()`]/.test(text) ? `"${text.replace(/["`$\\]/g, '\\$&')}"` : text;
    },
  },
};

/** Desktop entries and other files of GLib's key file reader. */
export const desktop = extend(plainest, {
  name: 'desktop',
  comments: ['#'],
  codec,
  scalars: { booleans: 'true/false 1/0', exactBooleans: true },
  reader: 'GLib',
  blanks: ' \t\f\r',
  loneCrEndsLine: false,
  closeHeader: firstBracket,
  afterHeader: 'nothing',
  keepsTrailingBlanks: true,
  dropsRepeats: true,
  lists: [
    [/^Exec$/, ARGUMENTS],
    [
      oneOf('Categories MimeType Keywords(?:\\[.*)? Actions (?:Only|Not)ShowIn Implements'),
      { separator: ';', remarks: 'item' },
    ],
  ],
  // The first group says what kind of file it is.
  orderMatters: /^(?:Desktop Entry|(?:Icon|Sound) Theme)$/,
  style: TIGHT_STYLE,
  check,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind === Kind.Header && /^$|\[|[^ -~\x80-\uffff]/.test(line.name))
    return lineError('invalid-section', 'a group needs a name without brackets or control characters');
  if (line.kind === Kind.Header && /^[ \t]*[\f\r]/.test(line.tail))
    return lineError('invalid-section', 'GLib refuses a lone CR or a form feed after a header');
  if (line.kind !== Kind.Entry) return undefined;
  if (!/^[^[\]]*[^[\] ](?:\[[\p{L}\p{N}_.@-]*\])?$/u.test(line.name))
    return lineError('invalid-key', 'GLib allows brackets in a key only around a locale');
  const isBad = line.raw?.replace(/\\[sntr\\;]/g, '').includes('\\');
  if (!isBad) return undefined;
  return lineWarning('invalid-value', 'GLib knows only the escapes \\s \\n \\t \\r and \\\\; double this backslash');
}
