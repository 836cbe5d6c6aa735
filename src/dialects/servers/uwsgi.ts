// The dialect of uWSGI's files.
import { Kind } from '../../core/model/index.js';
import { Cure, hasUrlPassword, looksSecret } from '../../error/index.js';
import type { LineDiagnostic, LineFacts } from '../../syntax/dialect/index.js';
import { inEverySection, lineWarning, oneOf, outsideSection } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { literal } from '../ini/literal.js';

/** `%%`, a placeholder such as `%(base)`, or one of uWSGI's variables such as `%d`. They are read as written. */
const VARIABLE = /%[%([\dbcCdDeEgGhiIjJknNoOpPsStTuUvVxX]/g;

const REPEATABLE = oneOf(
  'env unenv (?:http-|shared-|uwsgi-|fastcgi-)?socket https? plugins? python-?path pp (?:shared-)?import mount add-header ' +
    'static-(?:map2?|index|expires\\S*) check-static route\\S* hook-\\S+ exec-\\S+ touch-\\S+ (?:unique-)?cron2? ' +
    'attach-daemon2? smart-attach-daemon2? mule spooler logger log-route cache2 ini include',
);

/** `uwsgi.ini`. */
export const uwsgi = extend(literal, {
  name: 'uwsgi',
  reader: 'uWSGI',
  includeName: /^(?:ini|include)$/,
  lists: [[REPEATABLE, { addsUp: 'all' }]],
  rulesIn: inEverySection({ misreads }),
  check,
  checkNewLine: ({ kind, section }) => (kind === Kind.Entry && section === '' ? outsideSection('uWSGI') : undefined),
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind !== Kind.Entry || !line.raw?.replace(VARIABLE, '').includes('%')) return undefined;
  return lineWarning('invalid-value', 'uWSGI drops a % that starts no variable; write %%');
}

/** A path may well mean a variable. In the middle of a secret, as in `env = PASSWORD=ab%de`, it is there by chance. */
function misreads(value: string, _key: string, old: string, isSecret: boolean): string | undefined {
  const [, name = '', text = ''] = /^(\w+=)?(.*)/s.exec(value) ?? [];
  const isWholeReference = /^[%$@]\([^()]*\)$/.test(text);
  const isNew = text.match(/%.|[$@]\(/g)?.some((start) => start !== '%%' && !old.includes(start));
  if (!isNew || isWholeReference || !(isSecret || looksSecret(name) || hasUrlPassword(text))) return undefined;
  return `would take part of this value for a variable; if it is one, ${Cure.Raw}`;
}
