// The dialect of supervisord.conf.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import { lineWarning, type LineDiagnostic, type LineFacts } from '../../syntax/dialect/index.js';
import { extend, TIGHT_STYLE } from '../base.js';
import { checkBothMarkers, NOT_STRICT, python } from './python.js';

/** `supervisord.conf`. Supervisor fills in every `%(name)s` itself, and reads `%%` as `%`. */
export const supervisor = extend(python, {
  name: 'supervisor',
  comments: [';', '#'],
  inlineComments: [';', '#'],
  ...NOT_STRICT,
  ...BASIC_REFERENCES,
  reader: 'Supervisor',
  lenientReferences: { external: /(?<!%)%+\(\w+\)[-#+\d.]*[a-z]/ },
  style: TIGHT_STYLE,
  check,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  const key = line.name.toLowerCase();
  const isExpandedTwice =
    /^std(?:out|err)_logfile$/.test(key) || (key === 'environment' && line.section === 'supervisord');
  if (isExpandedTwice && line.raw?.includes('%%'))
    return lineWarning('invalid-value', 'some versions of Supervisor expand a % in this key twice');
  return checkBothMarkers(line);
}
