// Turns the label of an encoding into what the core takes.
import type { CoreParseOptions } from '../core/model/types.js';
import { unicodeNamed } from '../encoding/detect.js';
import { codePageByLabel } from './code-page-by-label.js';

/** The core knows the labels of Unicode. */
export function resolveEncoding(encoding: CoreParseOptions['encoding']): CoreParseOptions['encoding'] {
  return typeof encoding === 'string' && !unicodeNamed(encoding) ? codePageByLabel(encoding) : encoding;
}
