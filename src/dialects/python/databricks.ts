// The dialect of .databrickscfg.
import { extend } from '../base.js';
import { lineWarning } from '../../syntax/dialect/line-facts.js';
import { python } from './python.js';
import { everySection, sectionsOf, type ListRule } from '../../syntax/dialect/tool-rules.js';

const SCOPES: ListRule = {
  separator: [', ', ' '],
  remarks: 'words',
  cannotSplit: (value) => (value.includes('\n') ? 'a line break parts no scopes; put them on one line' : undefined),
};

/** `.databrickscfg`. Python's SDK reads it with configparser, and Go's SDK and the command with go-ini. */
export const databricks = extend(
  {
    name: 'databricks',
    // [DEFAULT] is a profile like any other.
    defaultSection: null,
    reader: 'Databricks',
    rulesIn: sectionsOf(everySection({ lists: [[/^scopes$/, SCOPES]] })),
    check: (line) =>
      line.kind === 'continuation' || (line.kind === 'entry' && /%|\s[#;]|^["'`]|\\$/.test(line.raw ?? ''))
        ? lineWarning('not-portable', "Databricks' programs differ on %, quotes, remarks and continued lines")
        : undefined,
  },
  python,
);
