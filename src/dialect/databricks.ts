// The dialect of .databrickscfg.
import { extend } from './base.js';
import { lineWarning } from './line-facts.js';
import { python } from './python.js';

/** `.databrickscfg`. Python's SDK reads it with configparser, and Go's SDK and the command with go-ini. */
export const databricks = extend(
  {
    name: 'databricks',
    reader: 'Databricks',
    advice: {
      check: ({ kind, raw }) =>
        kind === 'continuation' || (kind === 'entry' && /%|\s[#;]|^["'`]|\\$/.test(raw ?? ''))
          ? lineWarning(
              'not-portable',
              "Databricks' Python and Go programs differ on %, quotes, remarks and continued lines",
            )
          : undefined,
    },
  },
  python,
);
