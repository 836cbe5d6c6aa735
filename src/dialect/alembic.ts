import { extend } from './base.js';
import { python } from './python.js';

/** Python's logging module reads these sections, and takes its formats as they are written. */
const LOGGING_SECTION = /^(?:logger|handler|formatter)(?:s$|_)/;

/** `alembic.ini`. */
export const alembic = extend(
  {
    name: 'alembic',
    interpolation: 'basic',
    syntax: {
      owner: 'Alembic',
      lenientReferences: { external: /%+\(here\)s/ },
      rulesIn: (section) => (LOGGING_SECTION.test(section) ? { interpolation: 'none' } : undefined),
    },
  },
  python,
);
