// The dialect of alembic.ini.
import { extend } from './base.js';
import { python } from './python.js';

/** `alembic.ini`. */
export const alembic = extend(
  {
    name: 'alembic',
    interpolation: 'basic',
    reader: 'Alembic',
    naming: {
      lenientReferences: { external: /%+\(here\)s/ },
      // Python's logging module takes its formats as they are written.
      rulesIn: (section) => (section.startsWith('formatter_') ? { interpolation: 'none' } : undefined),
    },
  },
  python,
);
