// The dialect of php.ini, where most headers are only titles.
import { Kind } from '../../core/model/index.js';
import { Cure } from '../../error/index.js';
import type { LineDiagnostic, LineFacts, SectionRules } from '../../syntax/dialect/index.js';
import { inEverySection, lineWarning } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { php } from './php.js';

const RULES: SectionRules = { bases: () => ['PHP'] };
const LIST_AS_ARRAY = /^(?:disable_(?:functions|classes)|include_path|open_basedir)\s*\[/;

/** PHP's own settings. All headers but `[PATH=...]` and `[HOST=...]` are only titles, so a key counts under any. */
export const phpIni = extend(php, {
  name: 'php-ini',
  reader: 'PHP',
  duplicateSections: 'merge',
  scopeOf,
  rulesIn: inEverySection(RULES),
  orderMatters: /^(?:path|host)./i,
  check: (line, dialect) => php.check?.(line, dialect) ?? checkArray(line),
  closingLine: /^\s*\[["']?(?:path|host)[^\]]/i,
});

function checkArray(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind !== Kind.Entry || !LIST_AS_ARRAY.test(line.name)) return undefined;
  return lineWarning('invalid-key', `PHP needs this list in one value; ${Cure.Separator}`);
}

function scopeOf(section: string, above: string): string {
  const [, kind = '', name = ''] = /^(path|host)(?=.)[= \t]*(.*)/is.exec(section) ?? [];
  if (!kind) return above;
  const bare = name.replace(/(?<![/\\])[/\\]+$/, '');
  return /host/i.test(kind) ? `host ${bare.toLowerCase()}` : `path ${bare}`;
}
