// The dialect of php.ini, where most headers are only titles.
import { extend } from './base.js';
import { php } from './php.js';

/** PHP's own settings. All headers but `[PATH=...]` and `[HOST=...]` are only titles, so a key counts under any. */
export const phpIni = extend(
  {
    name: 'php-ini',
    duplicateSections: 'merge',
    naming: { scopeOf, orderMatters: /^(?:path|host)./i },
    editing: { closingLine: /^\s*\[["']?(?:path|host)[^\]]/i },
  },
  php,
);

function scopeOf(section: string, above: string): string {
  const [, kind = '', name = ''] = /^(path|host)(?=.)[= \t]*(.*?)[/\\]*$/is.exec(section.slice(0, 5000)) ?? [];
  if (!kind) return above;
  return /host/i.test(kind) ? `host ${name.toLowerCase()}` : `path ${name}`;
}
