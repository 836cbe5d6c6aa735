// Loads the tables of the code pages when a label first asks for one.
import type { CodePage } from '../../encoding/encoding.js';

/** The code page with this label. */
export function codePageByLabel(label: string): CodePage {
  return (require('../code-pages.cjs') as typeof import('../../code-pages/index.js')).codePage(label);
}
