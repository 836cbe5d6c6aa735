// The dialect of mopidy.conf.
import { inEverySection, type Escapes } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { python } from './python.js';

/** Mopidy undoes one escape after the other, so nothing can keep a backslash before an n or a t. */
const read = (text: string): string => text.replaceAll('\\\\', '\\').replaceAll('\\n', '\n').replaceAll('\\t', '\t');
const ESCAPES: Escapes = { read, write: (text) => (read(text) === text ? text : text.replaceAll('\\', '\\\\')) };

/** `mopidy.conf`. */
export const mopidy = extend(python, {
  name: 'mopidy',
  reader: 'Mopidy',
  inlineComments: [';'],
  rulesIn: inEverySection({ escapes: () => ESCAPES }),
});
