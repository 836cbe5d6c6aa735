// The dialect of barman.conf.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import { inEverySection, plainCodec } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { NOT_STRICT, python } from './python.js';

/** `barman.conf`. Barman drops the quotes around a value of one line. */
export const barman = extend(python, {
  name: 'barman',
  reader: 'Barman',
  quotes: true,
  ...NOT_STRICT,
  ...BASIC_REFERENCES,
  codec: {
    ...plainCodec,
    decode: (raw) => raw.replace(/^(["'])([^\n]*)\1$/, '$2'),
    spell: (value, { quote }) => [quote + value + quote, value, `"${value}"`],
  },
  rulesIn: inEverySection({ bases: () => ['barman'] }),
});
