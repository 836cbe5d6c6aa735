// The dialect of .databrickscfg.
import { Kind } from '../../core/model/index.js';
import type { ListRule } from '../../syntax/dialect/index.js';
import { inEverySection, lineError, lineWarning, oneOf, parseBoolean } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { python } from './python.js';

const SCOPES: ListRule = {
  separator: [', ', ' '],
  remarks: 'words',
  cannotSplit: (value) => (value.includes('\n') ? 'a line break parts no scopes; put them on one line' : undefined),
};

const FLAGS = oneOf('skip_verify debug_headers azure_use_msi');

/** `.databrickscfg`. Python's SDK reads it with configparser, and Go's SDK and the command with go-ini. */
export const databricks = extend(python, {
  name: 'databricks',
  // [DEFAULT] is a profile like any other.
  defaultSection: null,
  reader: 'Databricks',
  rulesIn: inEverySection({ lists: [[/^scopes$/, SCOPES]] }),
  checkNewLine: ({ name, raw }) =>
    FLAGS.test(name) && parseBoolean(raw, python.scalars) === false
      ? lineError('invalid-value', 'Databricks takes any value here for true; delete the key')
      : undefined,
  check: (line) =>
    line.kind === Kind.Continuation || (line.kind === Kind.Entry && /%|\s[#;]|^["'`]|\\$/.test(line.raw ?? ''))
      ? lineWarning('not-portable', "Databricks' programs differ on %, quotes, remarks and continued lines")
      : undefined,
});
