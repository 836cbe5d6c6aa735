// The dialect of mopidy.conf.
import { extend } from './base.js';
import { plainCodec } from './plain-codec.js';
import { python } from './python.js';

/** `mopidy.conf`. */
export const mopidy = extend(
  {
    name: 'mopidy',
    reader: 'Mopidy',
    inlineComments: [';'],
    codec: {
      ...plainCodec,
      // Mopidy undoes one escape after the other, so nothing can keep a backslash before an n or a t.
      decode: (raw) => raw.replaceAll('\\\\', '\\').replaceAll('\\n', '\n').replaceAll('\\t', '\t'),
      spell: (value) => [value, value.replaceAll('\\', '\\\\')],
    },
  },
  python,
);
