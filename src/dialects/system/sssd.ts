// The dialect of sssd.conf.
import { Kind } from '../../core/model/index.js';
import { lineError, oneOf } from '../../syntax/dialect/index.js';
import { ANY_CASE, C_LINES, extend, plainest } from '../base.js';

/** `sssd.conf`, as libini_config reads it with SSSD's options. */
export const sssd = extend(plainest, {
  name: 'sssd',
  reader: 'SSSD',
  ...ANY_CASE,
  scalars: { booleans: 'true/false' },
  ...C_LINES,
  afterHeader: 'nothing',
  sectionName: (text) => text.trim(),
  dropsRepeats: true,
  lists: [
    [
      oneOf(
        'services domains simple_(?:allow|deny)_(?:users|groups) filter_(?:users|groups) (?:ldap_uri|(?:ad|ipa|krb5)_server)',
      ),
      { separator: ', ', remarks: 'item' },
    ],
  ],
  acceptsBom: 'utf-8',
  check: (line) =>
    line.kind !== Kind.Entry && /^[ \t]+[[#;]/.test(line.text)
      ? lineError('invalid-line', 'SSSD refuses an indented comment or header')
      : undefined,
});
