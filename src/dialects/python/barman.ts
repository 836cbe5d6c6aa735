// The dialect of barman.conf.
import { extend } from '../base.js';
import { plainCodec } from '../../syntax/dialect/plain-codec.js';
import { python } from './python.js';
import { everySection, sectionsOf } from '../../syntax/dialect/tool-rules.js';

/** `barman.conf`. Barman drops the quotes around a value of one line. */
export const barman = extend(
  {
    name: 'barman',
    reader: 'Barman',
    quotes: true,
    duplicates: 'last',
    duplicateSections: 'merge',
    interpolation: 'basic',
    codec: {
      ...plainCodec,
      decode: (raw) => raw.replace(/^(["'])([^\n]*)\1$/, '$2'),
      spell: (value, { quote }) => [quote + value + quote, value, `"${value}"`],
    },
    dropsRepeats: true,
    lenientReferences: {},
    rulesIn: sectionsOf(everySection({ bases: () => ['barman'] })),
  },
  python,
);
