// The dialect of alembic.ini.
import { extend } from '../base.js';
import { loggingSections } from './logging.js';
import { python } from './python.js';
import { sectionsOf } from '../../syntax/dialect/tool-rules.js';

/** `alembic.ini`. */
export const alembic = extend(
  {
    name: 'alembic',
    interpolation: 'basic',
    reader: 'Alembic',
    lenientReferences: { external: /(?<!%)%+\(here\)s/ },
    rulesIn: sectionsOf(loggingSections),
  },
  python,
);
