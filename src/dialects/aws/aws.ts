// The dialect of AWS files as the AWS CLI reads them.
import { goesBy } from '../../core/edit/overridden.js';
import type { KeyContext, Model, Row } from '../../core/model/index.js';
import { extend, SPACED_STYLE } from '../base.js';
import { python } from '../python/python.js';
import { awsAdvice, checkNewLine, KEY_OR_HEADER } from './aws-advice.js';
import { CREDENTIAL_KEYS, GRANTED_MARKERS, joinHeader, PLAIN_PROFILE, splitHeader } from './aws-names.js';

/** botocore, and so the AWS CLI: `configparser` plus nested blocks. */
export const aws = extend(python, {
  name: 'aws',
  // The JavaScript SDK reads `True` as false.
  scalars: { booleans: 'true/false', safeWord: (word) => word.toLowerCase(), pythonDigits: true },
  reader: 'botocore',
  hooks: { checkOverridden },
  blocks: true,
  sectionIdentity: (name) => (!PLAIN_PROFILE.test(name) && splitHeader(name)?.join(' ')) || name,
  keySet: CREDENTIAL_KEYS,
  orderMatters: GRANTED_MARKERS,
  families: { split: splitHeader, join: joinHeader },
  oneDelimiter: true,
  notAsContinuation: KEY_OR_HEADER,
  style: { ...SPACED_STYLE, continuation: '  ' },
  // eslint-disable-next-line no-control-regex -- Python's str.splitlines breaks at these
  blockBreaks: /[\v\f\x1c-\x1e\x85\u2028\u2029]/,
  checkNewLine,
  advise: awsAdvice,
});

/** Of two spellings of a profile's header in the config file, botocore reads only the later. */
function checkOverridden(model: Model, { section }: KeyContext, _entry: Row, text: string | null | undefined): void {
  const last = model.lookup.namesake(section);
  if (text !== undefined && last && model.names.ofHeader(last) !== section && !model.path?.endsWith('credentials'))
    throw goesBy(model, last);
}
