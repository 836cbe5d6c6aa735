// The dialect of openssl.cnf.
import { Kind } from '../../core/model/index.js';
import type { Codec, LineDiagnostic, LineFacts, SectionRules } from '../../syntax/dialect/index.js';
import { firstBracket, inEverySection, lineError, lineWarning } from '../../syntax/dialect/index.js';
import { extend, plainest } from '../base.js';
import { checkReferenceOrder } from '../references/reference-order.js';
import { keepsNamedThings } from '../references/tool-references.js';

const ESCAPES: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b' };

/** An escape, or a part in any of the three quotes. The end of the line closes a quote too. */
const PIECE = /\\([^]?)|(["'`])((?:\\[^]?|[^\\])*?)(?:\2|$)/g;
const VARIABLE = /\$[{(]?[\w:]*/g;
const NOT_IN_NAMES = /[^\w!%&*+,./;?@^|~-]/;

const codec: Codec = {
  end(text, start, lineEnd) {
    const masked = text.slice(start, lineEnd).replace(PIECE, (piece) => '_'.repeat(piece.length));
    const index = masked.indexOf('#');
    return index < 0 ? lineEnd : start + index;
  },
  decode: (raw) =>
    raw.replace(PIECE, (_, letter?: string, _quote?: string, quoted: string = '') =>
      letter === undefined ? quoted.replace(/\\([^]?)/g, '$1') : (ESCAPES[letter] ?? letter),
    ),
  spell(value, { quote, old }) {
    // A `$` is text, unless it starts a variable that the old value has too.
    const variables: string[] = old.replace(PIECE, ' ').match(VARIABLE) ?? [];
    const escaped = value
      .replace(/[\\"'`#]/g, '\\$&')
      .replace(/[\n\r]/g, (end) => (end === '\n' ? '\\n' : '\\r'))
      .replace(VARIABLE, (variable) => (variables.includes(variable) ? variable : `\\${variable}`));
    const bare = escaped.replace(/^[ \t]|[ \t]$/g, '"$&"');
    return quote && variables.length === 0 ? [quote + escaped + quote, bare] : [bare];
  },
};

const RULES: SectionRules = {
  bases: () => ['default'],
  references: { pattern: /(?<!\\)\$[{(]?(?!ENV::)(?:(\w+)::)?(\w+)/g },
};

/** `openssl.cnf`. Variables such as `$dir` are read as written. */
export const openssl = extend(plainest, {
  name: 'openssl',
  reader: 'OpenSSL',
  hooks: { ...keepsNamedThings, checkOrder: checkReferenceOrder },
  comments: ['#'],
  inlineComments: ['#'],
  continuation: 'backslash',
  quotes: true,
  rootKeys: true,
  codec,
  scalars: { booleans: 'yes/no true/false' },
  blanks: ' \t\r',
  loneCrEndsLine: false,
  directive: '.',
  closeHeader: firstBracket,
  tightComments: true,
  lineJoin: { pattern: /\\\r?\n/g, glue: '' },
  sectionName: (text) => text.trim(),
  dropsRepeats: true,
  rulesIn: inEverySection(RULES),
  scopeOf: (section) => (section === '' || section === 'default' ? 'default' : undefined),
  acceptsBom: 'utf-8',
  check,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind === Kind.Header && NOT_IN_NAMES.test(line.name.replace(/[ \t]/g, '')))
    return lineError('invalid-section', 'OpenSSL takes only ASCII letters, digits and a few signs in a name');
  if (line.kind === Kind.Entry && NOT_IN_NAMES.test(line.name.replace('::', '')))
    return lineError('invalid-key', 'OpenSSL takes only ASCII letters, digits and a few signs in a name');
  if (/(?<!\\)\\$/.test(line.kind === Kind.Entry ? line.tail : line.text))
    return lineWarning('invalid-line', 'OpenSSL joins the next line after a backslash, even to a comment');
  return undefined;
}
