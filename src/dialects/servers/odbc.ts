// The dialect of odbc.ini and odbcinst.ini.
import { firstBracket } from '../../syntax/dialect/index.js';
import { ANY_CASE, C_LINES, checkLength, extend, FIRST_COUNTS, plainest } from '../base.js';

/** `odbc.ini` and `odbcinst.ini`, as unixODBC reads them. */
export const odbc = extend(plainest, {
  name: 'odbc',
  reader: 'unixODBC',
  ...ANY_CASE,
  ...FIRST_COUNTS,
  ...C_LINES,
  closeHeader: firstBracket,
  sectionName: (text) => text.trim(),
  skipsBadLines: true,
  check: (line) => checkLength(line, 998, 'unixODBC'),
});
