// The dialect of PostgreSQL's connection service file.
import { firstBracket } from '../../syntax/dialect/index.js';
import { C_LINES, checkLength, checkTight, extend, FIRST_COUNTS, plainest, TIGHT_STYLE } from '../base.js';

/** `.pg_service.conf`. */
export const pgService = extend(plainest, {
  name: 'pg-service',
  reader: 'libpq',
  comments: ['#'],
  ...FIRST_COUNTS,
  scalars: { booleans: '1/0' },
  ...C_LINES,
  closeHeader: firstBracket,
  style: TIGHT_STYLE,
  check: (line) => checkTight(line, 'libpq') ?? checkLength(line, 1021, 'libpq'),
});
