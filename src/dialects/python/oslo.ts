// The dialect of OpenStack's files.
import { Kind } from '../../core/model/index.js';
import type { Codec, Escapes, LineDiagnostic, LineFacts, SectionRules } from '../../syntax/dialect/index.js';
import { inEverySection, lineWarning, oneOf, plainCodec } from '../../syntax/dialect/index.js';
import { extend, plainest } from '../base.js';
import { python } from './python.js';

/** Only the first line of a value loses its quotes. */
const codec: Codec = {
  ...plainCodec,
  decode: (raw) => raw.replace(/^(["'])(?:([^\n]*)\1)?(?=\n|$)/, '$2'),
  spell: (value, { quote }) => [quote, '', '"'].map((mark) => value.replace(/^[^\n]*/, (first) => mark + first + mark)),
};

/** `$name` is another option, which may be in any file or be a default, so it is read as written. */
const ESCAPES: Escapes = {
  read: (text) => text.replaceAll('\\$', '$$$$').replaceAll('$$', '$'),
  write: (text, old) =>
    text.replace(/\$(?:[\w.]+|\{[^}]*\})?/g, (name) =>
      name !== '$' && old.replace(/[$\\]\$/g, '').includes(name) ? name : `$${name}`,
    ),
};
const RULES: SectionRules = {
  escapes: () => ESCAPES,
  lists: [[oneOf('alias device_spec passthrough_whitelist service_provider'), { addsUp: 'all' }]],
};

/** The files that oslo.config reads, such as `nova.conf`. */
export const oslo = extend(plainest, {
  name: 'oslo',
  reader: 'oslo.config',
  delimiters: ['=', ':'],
  continuation: 'indent',
  emptyLinesInValues: false,
  quotes: true,
  caseSensitiveSections: false,
  codec,
  scalars: { booleans: 'true/false yes/no on/off 1/0', pythonDigits: true },
  blanks: python.blanks,
  closeHeader: python.closeHeader,
  afterHeader: 'nothing',
  strictIndent: 'with-comments',
  foldSection: (name) => (name === 'DEFAULT' ? name : name.toLowerCase()),
  rulesIn: inEverySection(RULES),
  remarkIn: python.remarkIn,
  check,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind !== Kind.Entry || line.raw !== '<None>') return undefined;
  const cause = '<None> shows that there is no default, and oslo.config would take it for text';
  return lineWarning('invalid-value', `${cause}; use set with a value`);
}
