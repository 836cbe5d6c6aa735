import { awsAdvice } from './aws-advice.js';
import { PORTABLE_NAME } from './aws-names.js';
import { extend, fatal, SPACED_STYLE, tolerated } from './base.js';
import type { Fault, LineFacts } from './dialect.js';
import { bracketBeforeComment } from './markers.js';

const TYPE = /^(profile|sso-session|services)[ \t]+/;

/** The profile specification that the AWS SDKs share. */
export const awsSdk = extend({
  name: 'aws-sdk',
  inlineComments: ['#', ';'],
  continuation: 'indent',
  caseSensitiveKeys: false,
  scalars: { booleans: 'true/false' },
  syntax: {
    owner: 'the AWS SDK',
    loneCrEndsLine: false,
    closeHeader: bracketBeforeComment,
    afterHeader: 'comment',
    sectionName: (text) => text.trim().replace(TYPE, '$1 '),
    sectionIdentity: (name) => (name === 'default' ? 'profile default' : name),
    dropsKey: (text, start, end) => !PORTABLE_NAME.test(text.slice(start, end)),
    listsLowerCase: true,
    strictIndent: 'with-comments',
    blocks: true,
    check,
    advise: awsAdvice,
    style: { ...SPACED_STYLE, continuation: '  ' },
  },
});

function check({ kind, name }: LineFacts): Fault | undefined {
  if (kind === 'nested' && name === '') return fatal('invalid-key', 'a nested key needs a name');
  if (kind !== 'header' || PORTABLE_NAME.test(name.trim().replace(TYPE, ''))) return undefined;
  return tolerated('invalid-section', 'the SDKs ignore this section; use a name from A-Z a-z 0-9 _ - / . % @ : +');
}
