// The dialect of .editorconfig.
import { Kind } from '../../core/model/index.js';
import { lineWarning, type LineDiagnostic, type LineFacts } from '../../syntax/dialect/index.js';
import { C_LINES, extend, plainest } from '../base.js';

/** `.editorconfig` files, by the specification. What the cores read differently is a warning, and is never written. */
export const editorconfig = extend(plainest, {
  name: 'editorconfig',
  rootKeys: true,
  caseSensitiveKeys: false,
  scalars: { booleans: 'true/false' },
  reader: 'EditorConfig',
  ...C_LINES,
  afterHeader: 'comment',
  listsLowerCase: true,
  dropsRepeats: true,
  orderMatters: /^/,
  readTogether: () => 'all',
  acceptsBom: 'utf-8',
  check,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind !== Kind.Header && line.kind !== Kind.Entry) return undefined;
  const code = line.kind === Kind.Header ? 'invalid-section' : 'invalid-key';
  const cut = 'some cores cut a line at # or ; after a blank; put the comment on its own line';
  const hasTail = line.kind === Kind.Header && line.text.trim().length > line.name.length + 2;
  if (hasTail || /\s[#;]/.test(line.name + line.tail)) return lineWarning(code, cut);
  if (line.raw && /\s[#;]/.test(line.raw)) return lineWarning('invalid-value', cut);
  if (line.name.length > 1024) return lineWarning(code, 'some cores cannot read a name of more than 1024 characters');
  if (line.raw && line.raw.length > 4096)
    return lineWarning('invalid-value', 'some cores cannot read a value of more than 4096 characters');
  const isLost = line.kind === Kind.Entry && line.section === '' && line.name.toLowerCase() !== 'root';
  return isLost ? lineWarning('outside-section', 'only root counts before the first header') : undefined;
}
