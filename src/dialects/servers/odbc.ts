// The dialect of odbc.ini and odbcinst.ini.
import { extend } from '../base.js';
import { C_LINES, checkLength } from '../c-lines.js';
import { firstBracket } from '../../syntax/dialect/markers.js';

/** `odbc.ini` and `odbcinst.ini`, as unixODBC reads them. */
export const odbc = extend({
  name: 'odbc',
  reader: 'unixODBC',
  caseSensitiveKeys: false,
  caseSensitiveSections: false,
  duplicates: 'first',
  duplicateSections: 'first',
  ...C_LINES,
  closeHeader: firstBracket,
  sectionName: (text) => text.trim(),
  skipsBadLines: true,
  check: (line) => checkLength(line, 998, 'unixODBC'),
});
