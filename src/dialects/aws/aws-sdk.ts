// The dialect of AWS files as the SDKs read them.
import { Kind, nameOf, Refusal, type Line, type Model, type Row } from '../../core/model/index.js';
import type { LineDiagnostic, LineFacts } from '../../syntax/dialect/index.js';
import { bracketBeforeComment, lineError, lineWarning } from '../../syntax/dialect/index.js';
import { extend, plainest, SPACED_STYLE } from '../base.js';
import { inOtherCase } from '../ini/other-case.js';
import { awsAdvice, checkNewLine, KEY_OR_HEADER } from './aws-advice.js';
import { CREDENTIAL_KEYS, GRANTED_MARKERS, PORTABLE_NAME } from './aws-names.js';

const TYPE = /^(profile|sso-session|services)[ \t]+/;

/** The profile specification that the AWS SDKs share. Keys keep their case, as they do for the JavaScript SDK. */
export const awsSdk = extend(plainest, {
  name: 'aws-sdk',
  inlineComments: ['#', ';'],
  continuation: 'indent',
  hooks: { checkNewEntry },
  scalars: { booleans: 'true/false', safeWord: (word) => word.toLowerCase() },
  reader: 'the AWS SDK',
  loneCrEndsLine: false,
  closeHeader: bracketBeforeComment,
  afterHeader: 'comment',
  dropsKey: (text, start, end) => !PORTABLE_NAME.test(text.slice(start, end)),
  strictIndent: 'with-comments',
  blocks: true,
  sectionName: (text) => text.trim().replace(TYPE, '$1 '),
  sectionIdentity: (name) => (name === 'default' ? 'profile default' : name.replace(/ (["'])(.*)\1$/, ' $2')),
  keySet: CREDENTIAL_KEYS,
  orderMatters: GRANTED_MARKERS,
  dropsRepeats: true,
  notAsContinuation: KEY_OR_HEADER,
  style: { ...SPACED_STYLE, continuation: '  ' },
  check,
  checkNewLine,
  advise: awsAdvice,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.isNested && line.name === '') return lineError('invalid-key', 'a nested key needs a name');
  if (line.kind !== Kind.Header || PORTABLE_NAME.test(line.name.trim().replace(TYPE, ''))) return undefined;
  return lineWarning('invalid-section', 'the SDKs ignore this section; use a name from A-Z a-z 0-9 _ - / . % @ : +');
}

/** botocore would take both spellings for one key, and refuse the file. */
function checkNewEntry(model: Model, parent: Row, line: Line): void {
  const twin = model.isHeader(parent) && inOtherCase(model, nameOf(line), model.sectionAt(parent));
  if (twin) throw new Refusal('wrong-case', 'some readers would take this for the same key; rename it first', twin);
}
