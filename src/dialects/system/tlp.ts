// The dialect of tlp.conf.
import { type LineDiagnostic, type LineFacts, lineWarning } from '../../syntax/dialect/line-facts.js';
import { everySection, sectionsOf } from '../../syntax/dialect/tool-rules.js';
import { Kind } from '../../syntax/line.js';
import { extend, TIGHT_STYLE } from '../base.js';
import { checkTight } from '../c-lines.js';
import { windows } from './windows.js';

/** `tlp.conf`. TLP skips every line that is not just as it expects. */
export const tlp = extend({
  name: 'tlp',
  reader: 'TLP',
  comments: ['#'],
  inlineComments: ['#'],
  quotes: true,
  rootKeys: true,
  codec: {
    // Like Windows, TLP wants a boolean as 1 or 0.
    ...windows.codec,
    spell: (value, { quote }) => [quote || /^$| /.test(value) ? `"${value}"` : value],
  },
  scalars: { booleans: '1/0' },
  dropsRepeats: true,
  // `KEY+=more` adds to the value so far.
  rulesIn: sectionsOf(everySection({ rivals: (section, key) => [[section, `${key}+`]] })),
  style: TIGHT_STYLE,
  skipsBadLines: true,
  check: (line) => checkTight(line, 'TLP') ?? check(line),
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind !== Kind.Entry) return undefined;
  if (/^\s/.test(line.text)) return lineWarning('invalid-value', 'TLP skips an indented key');
  return /^("?)[\w .:-]*\1$/.test(line.raw ?? '')
    ? undefined
    : lineWarning('invalid-value', 'TLP skips a value with anything but letters, digits, blanks and _ . : -');
}
