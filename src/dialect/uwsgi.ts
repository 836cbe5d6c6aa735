// The dialect of uWSGI's files.
import { extend } from './base.js';
import { lineWarning, type LineDiagnostic, type LineFacts } from './line-facts.js';
import { literal } from './literal.js';

/** `%%`, a placeholder such as `%(base)`, or one of uWSGI's variables such as `%d`. They are read as written. */
const VARIABLE = /%[%([\dbcCdDeEgGhiIjJknNoOpPsStTuUvVxX]/g;

/** `uwsgi.ini`. */
export const uwsgi = extend({ name: 'uwsgi', reader: 'uWSGI', advice: { check } }, literal);

function check({ kind, raw }: LineFacts): LineDiagnostic | undefined {
  return kind === 'entry' && raw?.replace(VARIABLE, '').includes('%')
    ? lineWarning('invalid-value', 'uWSGI drops a % that starts no variable, with the character after it; write %%')
    : undefined;
}
