// The dialect of hgrc.
import { duplicateKey } from '../../core/model/index.js';
import { firstBracket } from '../../syntax/dialect/index.js';
import { C_LINES, extend, plainest } from '../base.js';

/** Mercurial's files. Any indented line belongs to the value above, even one that looks like a comment. */
export const mercurial = extend(plainest, {
  name: 'mercurial',
  reader: 'Mercurial',
  continuation: 'indent',
  rootKeys: true,
  ...C_LINES,
  closeHeader: firstBracket,
  strictIndent: 'with-comments',
  directive: '%',
  dropsRepeats: true,
  hooks: {
    checkOverridden(model, { section, key }, entry) {
      if (entry && !model.lookup.ownAll(section, key).includes(entry))
        throw duplicateKey('Mercurial goes by a later %unset instead; delete it first');
    },
  },
  keyUnsetBy: (directive) => /^%unset\s+(\S+)/.exec(directive)?.[1],
  acceptsBom: 'utf-8',
});
