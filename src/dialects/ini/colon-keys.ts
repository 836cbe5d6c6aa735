// Finds out from a file's other lines whether the colon in `Open: Recent=1` is a delimiter or part of the key.
import { Kind, rawOf, type Line } from '../../core/model/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import { Finder } from '../../syntax/finder.js';
import { Scanner } from '../../syntax/scanner.js';

/** What an entry shows: only `=`, only `:`, or `both`, with a colon and a blank before its first `=`. */
export type DelimiterSign = 'equals' | 'colon' | 'both';

const variants = /* @__PURE__ */ new WeakMap<Dialect, Dialect>();

/** Whether a dialect leaves it to the file what a colon is. */
export function mayHaveColonKeys(dialect: Dialect): boolean {
  return dialect.delimiters.includes(':') && dialect.delimiters.includes('=');
}

/** The sign of a line, as a dialect with both delimiters has read it. */
export function signOf(line: Line): DelimiterSign | undefined {
  const raw = line.kind === Kind.Entry ? rawOf(line) : null;
  if (raw === null) return undefined;
  if (line.text.slice(line.nameEnd, line.valueStart).includes('=')) return 'equals';
  return /^[^"'=][^=]*=/.test(raw) ? 'both' : 'colon';
}

/** Whether colons are text, as they are where other keys use `=` and none uses only `:`. */
export function areColonsText(isShown: (sign: DelimiterSign) => boolean): boolean {
  return isShown('both') && isShown('equals') && !isShown('colon');
}

/** The dialect to read a text with. */
export function dialectShownBy(text: string, dialect: Dialect): Dialect {
  if (!mayHaveColonKeys(dialect) || !hasColonBeforeEquals(text)) return dialect;
  const signs = new Set<DelimiterSign | undefined>();
  for (const scanner = new Scanner(text, dialect, Number(text.startsWith('\ufeff'))); scanner.next();)
    signs.add(signOf(scanner));
  if (!areColonsText((sign) => signs.has(sign))) return dialect;
  const variant = variants.get(dialect) ?? { ...dialect, delimiters: dialect.delimiters.filter((one) => one !== ':') };
  variants.set(dialect, variant);
  return variant;
}

/** A quick look, which spares most files the scanner. */
export function hasColonBeforeEquals(text: string): boolean {
  const [lf, cr, equals] = [new Finder(text, '\n'), new Finder(text, '\r'), new Finder(text, '=')];
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    if (text.charCodeAt(colon + 1) > 0x20 && text.charCodeAt(colon + 1) < 0xa0) continue;
    const end = Math.min(lf.from(colon), cr.from(colon));
    let start = colon;
    while (start > 0 && !'\r\n='.includes(text.charAt(start - 1))) start--;
    if (equals.from(colon) < end && text[start - 1] !== '=' && !'#;'.includes(text.charAt(start))) return true;
    colon = end;
  }
  return false;
}
