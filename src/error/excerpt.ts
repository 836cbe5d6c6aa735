// Shows users' text in messages, safely.
import { MASK, maskSecrets, secretStart } from './secrets.js';

const CONTEXT = 60;
const MAX_QUOTED = 60;
const UNPRINTABLE = /[\p{Cc}\p{Cf}\ud800-\udfff\u00a0\u2028\u2029]/gu;

/** Shows the line of `text` around `start` and underlines it up to `end`. Everything from `secretFrom` on is masked. */
export function excerptOf(text: string, line: number, start: number, end: number, secretFrom = Infinity): string {
  const focus = Math.min(start, secretFrom);
  // A wider window is masked than is shown, so that no cut can expose half a secret.
  const windowStart = Math.max(0, focus - 2000);
  const window = maskSecrets(text.slice(windowStart, focus + 2000)).slice(0, secretFrom - windowStart);
  const lead = window.slice(0, focus - windowStart);
  const lineStart = Math.max(lead.lastIndexOf('\n'), lead.lastIndexOf('\r'), lead.startsWith('\ufeff') ? 0 : -1) + 1;
  const [rest = ''] = window.slice(lead.length).split(/[\r\n]/, 1);

  const before = printable(lead.length - lineStart > CONTEXT ? `...${lead.slice(-CONTEXT)}` : lead.slice(lineStart));
  const shown = rest.length > CONTEXT ? `${rest.slice(0, CONTEXT)}...` : rest;
  const mask = secretFrom <= focus + rest.length ? MASK : '';
  const width = printable(shown.slice(0, end - focus)).length + (end > secretFrom ? mask.length : 0);
  const underline = `${' '.repeat(String(line).length + 2)} | ${' '.repeat(before.length)}${'^'.repeat(width || 1)}`;
  return `  ${line} | ${before}${printable(shown)}${mask}\n${underline}`;
}

/** A user's text made fit for a one-line message: short, and with nothing that a terminal would act on. */
export function shorten(text: string, length = MAX_QUOTED): string {
  const masked = maskSecrets(text.slice(0, 2000));
  return printable(masked.length > length ? `${masked.slice(0, length)}...` : masked);
}

/** `quote` for a value, which is masked from any word on that looks secret, as its line is in an excerpt. */
export function quoteValue(text: string): string {
  const start = text.slice(0, 2000);
  return quote(maskSecrets(start, secretStart(start, 0)));
}

/** `shorten`, in quotes. */
export function quote(text: string): string {
  return `"${shorten(text)}"`;
}

function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    if (character === '\t') return ' ';
    const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    // A byte that could not be decoded is held as U+DC00 plus the byte.
    return /^DC..$/.test(hex) ? `\\x${hex.slice(2)}` : `\\u${hex.padStart(4, '0')}`;
  });
}
