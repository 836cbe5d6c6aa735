// The dialect of hgrc.
import { extend } from '../base.js';
import { C_LINES } from '../c-lines.js';
import { firstBracket } from '../../syntax/dialect/markers.js';

/** Mercurial's files. Any indented line belongs to the value above, even one that looks like a comment. */
export const mercurial = extend({
  name: 'mercurial',
  reader: 'Mercurial',
  continuation: 'indent',
  rootKeys: true,
  ...C_LINES,
  closeHeader: firstBracket,
  strictIndent: 'with-comments',
  directive: '%',
  dropsRepeats: true,
  acceptsBom: 'utf-8',
});
