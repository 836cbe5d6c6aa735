// The dialect of supervisord.conf.
import { lineWarning, type LineDiagnostic, type LineFacts } from '../../syntax/dialect/line-facts.js';
import { extend, TIGHT_STYLE } from '../base.js';
import { checkBothMarkers, python } from './python.js';

/** `supervisord.conf`. Supervisor fills in every `%(name)s` itself, and reads `%%` as `%`. */
export const supervisor = extend(
  {
    name: 'supervisor',
    comments: [';', '#'],
    inlineComments: [';', '#'],
    duplicates: 'last',
    duplicateSections: 'merge',
    interpolation: 'basic',
    reader: 'Supervisor',
    dropsRepeats: true,
    lenientReferences: { external: /(?<!%)%+\(\w+\)[-#+\d.]*[a-z]/ },
    style: TIGHT_STYLE,
    check,
  },
  python,
);

function check(line: LineFacts): LineDiagnostic | undefined {
  const key = line.name.toLowerCase();
  const isExpandedTwice =
    /^std(?:out|err)_logfile$/.test(key) || (key === 'environment' && line.section === 'supervisord');
  return isExpandedTwice && line.raw?.includes('%%')
    ? lineWarning('invalid-value', 'some versions of Supervisor expand a % in this key twice')
    : checkBothMarkers(line);
}
