import { extend } from './base.js';
import { php } from './php.js';

/** PHP's own settings. All headers but `[PATH=...]` and `[HOST=...]` are only titles, so a key counts under any. */
export const phpIni = extend(
  {
    name: 'php-ini',
    duplicateSections: 'merge',
    syntax: { scopeHeaders: /^(?:path|host)./i, closingLine: /^\s*\[["']?(?:path|host)[^\]]/i },
  },
  php,
);
