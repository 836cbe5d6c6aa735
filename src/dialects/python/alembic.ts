// The dialect of alembic.ini.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import { sectionsOf } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { checkPropagate, loggingSections } from './logging.js';
import { python } from './python.js';

/** `alembic.ini`. */
export const alembic = extend(python, {
  name: 'alembic',
  ...BASIC_REFERENCES,
  reader: 'Alembic',
  // Alembic takes any other word than `true` for false.
  scalars: { ...python.scalars, safeWord: (word) => word.replace(/^(?:true|yes|on)$/i, 'true') },
  checkNewLine: checkPropagate,
  lenientReferences: { external: /(?<!%)%+\(here\)s/ },
  rulesIn: sectionsOf(loggingSections),
});
