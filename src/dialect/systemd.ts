import { extend, fatal, TIGHT_STYLE } from './base.js';
import type { Fault, LineFacts } from './dialect.js';

/** systemd's unit and network files. Quotes and escapes depend on the key, so they are read as text. */
export const systemd = extend({
  name: 'systemd',
  continuation: 'backslash',
  scalars: { booleans: 'yes/no true/false on/off 1/0 y/n t/f', hex: true, octal: true },
  syntax: {
    owner: 'systemd',
    acceptsBom: 'utf-8',
    skipsBadLines: true,
    afterHeader: 'nothing',
    listsAddUp: true,
    skipsCommentsInValues: true,
    fold: { pattern: /\\(?:\r\n?|\n)(?:[ \t]*[#;][^\r\n]*(?:\r\n?|\n)?)*/, glue: ' ' },
    check,
    style: TIGHT_STYLE,
  },
});

function check({ kind, text, name }: LineFacts): Fault | undefined {
  if (text.length > 2 ** 18 && new TextEncoder().encode(text).length >= 2 ** 20)
    return fatal('invalid-line', 'systemd reads no line of 1 MiB');
  if (kind === 'comment') return undefined;
  if (/[\p{Cs}\p{Noncharacter_Code_Point}]/u.test(text)) return fatal('invalid-encoding', 'systemd reads only UTF-8');
  if (kind === 'other' && name.startsWith('[')) return fatal('invalid-line', 'a header needs a closing ]');
  const isUnsafe = kind === 'header' && /["'\\]|[^ -~\x80-\uffff]/.test(name);
  return isUnsafe
    ? fatal('invalid-section', 'systemd refuses quotes, backslashes and control characters in a header')
    : undefined;
}
