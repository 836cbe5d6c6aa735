// The dialect of dnf's and yum's files.
import { Kind } from '../../core/model/index.js';
import type { SectionRules } from '../../syntax/dialect/index.js';
import { firstBracket, inEverySection, lineError, oneOf, outerQuotesCodec } from '../../syntax/dialect/index.js';
import { extend, plainest, TIGHT_STYLE } from '../base.js';
import { python } from './python.js';

const LISTS = oneOf('baseurl gpgkey exclude (?:exclude|include|installonly)pkgs protected_packages');

const RULES: SectionRules = {
  bases: () => ['main'],
  lists: [[LISTS, { separator: [' ', '\n', ','], remarks: 'words' }]],
};

/** `*.repo` and `dnf.conf`, as libdnf reads them. Variables such as `$basearch` are read as written. */
export const dnf = extend(plainest, {
  name: 'dnf',
  continuation: 'indent',
  emptyLinesInValues: false,
  quotes: true,
  codec: outerQuotesCodec,
  scalars: { booleans: '1/0 true/false yes/no on/off' },
  blanks: ' \t\r',
  loneCrEndsLine: false,
  closeHeader: firstBracket,
  strictIndent: 'with-comments',
  indentedHeaders: true,
  dropsRepeats: true,
  rulesIn: inEverySection(RULES),
  remarkIn: python.remarkIn,
  style: TIGHT_STYLE,
  acceptsBom: 'utf-8',
  check: (line) =>
    line.kind === Kind.Header && (line.name === '' || /^[^\s#;]/.test(line.tail))
      ? lineError('invalid-section', 'dnf needs a name in a header, and nothing directly after it')
      : undefined,
});
