import { extend, TIGHT_STYLE, tolerated } from './base.js';
import type { Fault, LineFacts } from './dialect.js';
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
    syntax: {
      owner: 'Supervisor',
      lenientReferences: { external: /%+\(\w+\)[-#+\d.]*[a-z]/ },
      check,
      style: TIGHT_STYLE,
    },
  },
  python,
);

function check(line: LineFacts): Fault | undefined {
  const key = line.name.toLowerCase();
  const isExpandedTwice =
    /^std(?:out|err)_logfile$/.test(key) || (key === 'environment' && line.section === 'supervisord');
  return isExpandedTwice && line.raw?.includes('%%')
    ? tolerated('invalid-value', 'some versions of Supervisor expand this key twice, so no % in it is safe')
    : checkBothMarkers(line);
}
