// The dialect of PostgreSQL's connection service file.
import { extend, TIGHT_STYLE } from '../base.js';
import { C_LINES, checkLength, checkTight } from '../c-lines.js';
import { firstBracket } from '../../syntax/dialect/markers.js';

/** `.pg_service.conf`. */
export const pgService = extend({
  name: 'pg-service',
  reader: 'libpq',
  comments: ['#'],
  duplicates: 'first',
  duplicateSections: 'first',
  scalars: { booleans: '1/0' },
  ...C_LINES,
  closeHeader: firstBracket,
  style: TIGHT_STYLE,
  check: (line) => checkTight(line, 'libpq') ?? checkLength(line, 1021, 'libpq'),
});
