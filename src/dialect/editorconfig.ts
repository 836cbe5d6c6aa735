import { extend, tolerated } from './base.js';
import type { Fault, LineFacts } from './dialect.js';

/** `.editorconfig` files, by the specification. What the cores read differently is a warning, and is never written. */
export const editorconfig = extend({
  name: 'editorconfig',
  rootKeys: true,
  caseSensitiveKeys: false,
  scalars: { booleans: 'true/false' },
  syntax: {
    owner: 'EditorConfig',
    blanks: ' \t\v\f\r',
    loneCrEndsLine: false,
    acceptsBom: 'utf-8',
    afterHeader: 'comment',
    listsLowerCase: true,
    check,
  },
});

function check({ kind, text, section, name, raw, tail }: LineFacts): Fault | undefined {
  if (kind !== 'header' && kind !== 'entry') return undefined;
  const code = kind === 'header' ? 'invalid-section' : 'invalid-key';
  const cut = 'some cores cut a line at # or ; after a blank and others do not; put a comment on its own line';
  if (/\s[#;]/.test(name + tail) || (kind === 'header' && text.trim().length > name.length + 2))
    return tolerated(code, cut);
  if (raw && /\s[#;]/.test(raw)) return tolerated('invalid-value', cut);
  if (name.length > 1024) return tolerated(code, 'cores need not read a name of more than 1024 characters');
  if (raw && raw.length > 4096)
    return tolerated('invalid-value', 'cores need not read a value of more than 4096 characters');
  const isLost = kind === 'entry' && section === '' && name.toLowerCase() !== 'root';
  return isLost ? tolerated('outside-section', 'only root counts before the first header') : undefined;
}
