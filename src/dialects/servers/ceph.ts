// The dialect of ceph.conf.
import { Kind } from '../../core/model/index.js';
import type { Codec } from '../../syntax/dialect/index.js';
import { firstBracket, inEverySection, lineError, opensComment, withoutQuotes } from '../../syntax/dialect/index.js';
import { C_LINES, extend, plainest } from '../base.js';

/** Only a backslash hides a comment marker, even in quotes, and quotes keep no blanks. */
const codec: Codec = {
  end(text, start, lineEnd, dialect) {
    while (start < lineEnd && !opensComment(text, start, dialect)) start += text[start] === '\\' ? 2 : 1;
    return Math.min(start, lineEnd);
  },
  decode: (raw) =>
    withoutQuotes(raw)
      .replace(/\\([^])/g, '$1')
      .trim(),
  spell(value, { quote }) {
    // Some builds crash on a bare value that is not ASCII.
    const mark = quote || (/[^\t -~]/.test(value) ? '"' : '');
    return [mark + value.replace(mark ? /[\\#;"']/g : /[\\#;]|^["']/g, '\\$&') + mark];
  },
};

/** `[osd.1]` falls back on `[osd]`, and that on `[global]`. */
function bases(section: string): string[] {
  return [section.replace(/\..*/, ''), 'global'];
}

/** `ceph.conf`. Variables such as `$cluster` are read and written as they are. */
export const ceph = extend(plainest, {
  name: 'ceph',
  reader: 'Ceph',
  inlineComments: ['#', ';'],
  continuation: 'backslash',
  quotes: true,
  // Keys keep their case, but `foldKey` counts only where this is off.
  caseSensitiveKeys: false,
  codec,
  scalars: { booleans: 'true/false 1/0' },
  ...C_LINES,
  closeHeader: firstBracket,
  afterHeader: 'comment',
  tightComments: true,
  lineJoin: { pattern: /\\\r?\n/g, glue: '' },
  dropsRepeats: true,
  foldKey: (key) => key.replace(/[ \t]+/g, '_'),
  rulesIn: inEverySection({ bases }),
  check: (line) =>
    line.kind === Kind.Entry &&
    line.raw &&
    /^["']/.test(line.raw) &&
    !/^(?:"[^"]*"|'[^']*')$/.test(line.raw.replace(/\\[^]/g, ''))
      ? lineError('invalid-value', 'Ceph needs this quote to close at the end of the value')
      : undefined,
});
