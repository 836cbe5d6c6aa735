import { awsAdvice } from './aws-advice.js';
import { joinHeader, splitHeader } from './aws-names.js';
import { extend, SPACED_STYLE } from './base.js';
import { python } from './python.js';

/** botocore, and so the AWS CLI: `configparser` plus nested blocks. */
export const aws = extend(
  {
    name: 'aws',
    scalars: { booleans: 'true/false', pythonDigits: true },
    syntax: {
      owner: 'botocore',
      sectionIdentity: (name) => splitHeader(name)?.join('\n') ?? name,
      families: { split: splitHeader, join: joinHeader },
      oneDelimiter: true,
      blocks: true,
      // eslint-disable-next-line no-control-regex -- Python's str.splitlines breaks at these
      blockBreaks: /[\v\f\x1c-\x1e\x85\u2028\u2029]/,
      advise: awsAdvice,
      style: { ...SPACED_STYLE, continuation: '  ' },
    },
  },
  python,
);
