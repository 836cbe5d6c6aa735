// The dialect of .s3cfg.
import { Kind } from '../../core/model/index.js';
import { firstBracket, lineWarning, plainCodec } from '../../syntax/dialect/index.js';
import { extend, plainest } from '../base.js';
import { python } from './python.js';

/** `.s3cfg`. s3cmd pays no heed to headers, so a key counts under any. */
export const s3cmd = extend(plainest, {
  name: 's3cmd',
  comments: ['#'],
  quotes: true,
  rootKeys: true,
  codec: {
    ...plainCodec,
    decode: (raw) => (/^".*"\s*$/.test(raw) ? raw.slice(1, -1) : raw),
    // A value that starts with $ names an environment variable, even in quotes.
    spell: (value, { quote }) =>
      value.startsWith('$') ? [] : [...(quote === '"' || /\s$/.test(value) ? [] : [value]), `"${value}"`],
  },
  scalars: { booleans: 'True/False yes/no on/off 1/0' },
  blanks: python.blanks,
  closeHeader: firstBracket,
  keepsTrailingBlanks: true,
  dropsRepeats: true,
  scopeOf: () => 'default',
  skipsBadLines: true,
  check: (line) =>
    line.kind === Kind.Entry && /\W/.test(line.name)
      ? lineWarning('invalid-key', 's3cmd ignores a key with anything but letters, digits and _')
      : undefined,
});
