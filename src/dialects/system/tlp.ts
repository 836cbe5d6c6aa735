// The dialect of tlp.conf.
import { Kind } from '../../core/model/index.js';
import type { LineDiagnostic, LineFacts } from '../../syntax/dialect/index.js';
import { inEverySection, lineWarning, outerQuotesCodec } from '../../syntax/dialect/index.js';
import { checkTight, extend, plainest, TIGHT_STYLE } from '../base.js';

/** `tlp.conf`. TLP skips every line that is not just as it expects. */
export const tlp = extend(plainest, {
  name: 'tlp',
  reader: 'TLP',
  comments: ['#'],
  inlineComments: ['#'],
  quotes: true,
  rootKeys: true,
  codec: {
    ...outerQuotesCodec,
    spell: (value, { quote }) => [quote || /^$| /.test(value) ? `"${value}"` : value],
  },
  scalars: { booleans: '1/0' },
  dropsRepeats: true,
  // `KEY+=more` adds to the value so far.
  rulesIn: inEverySection({ rivals: (section, key) => [[section, `${key}+`]] }),
  style: TIGHT_STYLE,
  skipsBadLines: true,
  check: (line) => checkTight(line, 'TLP') ?? check(line),
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind !== Kind.Entry) return undefined;
  if (/^\s/.test(line.text)) return lineWarning('invalid-value', 'TLP skips an indented key');
  if (/^("?)[\w .:-]*\1$/.test(line.raw ?? '')) return undefined;
  return lineWarning('invalid-value', 'TLP skips a value with anything but letters, digits, blanks and _ . : -');
}
