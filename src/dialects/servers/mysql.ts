// The dialect of MySQL's and MariaDB's option files.
import { Kind } from '../../core/model/index.js';
import { exceedsBytes } from '../../error/index.js';
import type { Codec, LineDiagnostic, LineFacts, SectionRules } from '../../syntax/dialect/index.js';
import { firstBracket, opensComment } from '../../syntax/dialect/markers.js';
import { inEverySection, lineWarning, oneOf, withoutQuotes } from '../../syntax/dialect/index.js';
import { ANY_CASE, C_LINES, extend, plainest } from '../base.js';

const ESCAPES: Partial<Record<string, string>> = {
  n: '\n',
  t: '\t',
  r: '\r',
  b: '\b',
  s: ' ',
  '\\': '\\',
  '"': '"',
  "'": "'",
};
/** The reader's buffer, less the line end and the terminator. */
const MAX_LINE_BYTES = 4092;

const codec: Codec = {
  end(text, start, lineEnd, dialect) {
    let quote = '';
    for (let index = start; index < lineEnd; index++) {
      const character = text.charAt(index);
      if (quote && character === '\\') index++;
      else if (character === quote) quote = '';
      else if (!quote && (character === '"' || character === "'")) quote = character;
      else if (!quote && opensComment(text, index, dialect)) return index;
    }
    return lineEnd;
  },
  decode: (raw) => withoutQuotes(raw).replace(/\\([^])/g, (all, letter: string) => ESCAPES[letter] ?? all),
  spell(value, { quote }) {
    const mark = quote || '"';
    const quoted =
      mark +
      value.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`).replaceAll('\n', '\\n').replaceAll('\r', '\\r') +
      mark;
    return quote || /["'\\]|[^ -~]/.test(value) ? [quoted] : [value, quoted];
  },
};

/** The groups that a server reads whatever its version. */
const SERVER_GROUPS = ['client-server', 'mysqld', 'server', 'mariadb', 'mariadbd'];
const FOR_ONE_VERSION = /^(?:mysqld|mariadbd?)-[\d.]+$/i;
const SWITCH = /^(?:skip|disable|enable)-/;

const RULES: SectionRules = {
  bases: () => ['client-server'],
  spelling: (key) => key.replace(/^loose-/, ''),
  rivals(section, key, file) {
    const name = key.replace(SWITCH, '');
    const keys = [name, `skip-${name}`, `disable-${name}`, `enable-${name}`];
    const own = section.toLowerCase();
    // The clients read [client-server] too, so what a server's group overrides there still counts for them.
    const forOneVersion = (): string[] => file.sectionsBelow(section).filter((group) => FOR_ONE_VERSION.test(group));
    const groups = SERVER_GROUPS.indexOf(own) > 0 ? [...SERVER_GROUPS, ...forOneVersion()] : [];
    const others = groups.filter((group) => group !== own);
    const here = keys.filter((other) => other !== key).map((other) => [section, other] as const);
    return [...here, ...others.flatMap((group) => keys.map((other) => [group, other] as const))];
  },
};

/** Option files, as MariaDB reads them. */
export const mysql = extend(plainest, {
  name: 'mysql',
  inlineComments: ['#'],
  quotes: true,
  bareKeys: true,
  ...ANY_CASE,
  codec,
  scalars: { booleans: 'ON/OFF true/false 1/0', suffixes: 'kmgtpe' },
  reader: 'MySQL',
  ...C_LINES,
  directive: '!',
  closeHeader: firstBracket,
  tightComments: true,
  sectionName: (text) => text.trimEnd(),
  foldKey: (key) => key.toLowerCase().replaceAll('_', '-'),
  readTogether: (section) => (/^(?:mysqld|mariadbd?|server|galera)(?:-[\d.]+)?$/i.test(section) ? 'server' : 'clients'),
  rulesIn: inEverySection(RULES),
  lists: [
    [
      oneOf('sql-mode optimizer-switch tls-version log-output disabled-storage-engines'),
      { separator: ',', remarks: 'item' },
    ],
    [
      oneOf(
        '(?:replicate|binlog)-.*(?:db|table) plugin-load-add ignore-(?:table|db-dirs?) performance-schema-instrument',
      ),
      { addsUp: 'all' },
    ],
  ],
  check,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  // Trimming goes by bytes, and takes 0xA0 for a blank.
  const isCut = (part: string): boolean =>
    part.slice(-1) > '\x7f' && new TextEncoder().encode(part.slice(-2)).at(-1) === 0xa0;
  if (exceedsBytes(line.text, MAX_LINE_BYTES))
    return lineWarning('invalid-value', `MySQL splits a line of more than ${MAX_LINE_BYTES} bytes`);
  if (line.kind === Kind.Header && isCut(line.name))
    return lineWarning('invalid-section', 'MySQL cuts the last character of this name in half');
  if (line.kind !== Kind.Entry) return undefined;
  if (isCut(line.name) || /["']/.test(line.name))
    return lineWarning('invalid-key', 'MySQL may misread a key with quotes or with this last character');
  if (!line.raw || !isCut(line.raw)) return undefined;
  return lineWarning('invalid-value', 'MySQL cuts the last character of this value in half; put it in quotes');
}
