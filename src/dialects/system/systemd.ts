// The dialect of systemd's units.
import { Kind } from '../../core/model/index.js';
import { Cure, exceedsBytes, hasUrlPassword, looksSecret } from '../../error/index.js';
import { lineError, lineWarning, type LineDiagnostic, type LineFacts } from '../../syntax/dialect/index.js';
import { extend, plainest, TIGHT_STYLE } from '../base.js';
import { SYSTEMD_LISTS } from './systemd-lists.js';

const LINE_JOIN = /\\(?:\r\n?|\n)(?:[ \t]*[#;][^\r\n]*(?:\r\n?|\n|$))*/g;

const SPECIFIER = /%%|%[aAbBCdDEfgGhHiIjJlLmMnNopPqsStTuUvVwWyY](?![a-zA-Z\d])/g;

const IDENTIFYING_KEYS = new Map([
  ['Route', 'Destination'],
  ['Address', 'Address'],
  ['WireGuardPeer', 'PublicKey'],
]);

/** systemd's unit and network files. Quotes and escapes depend on the key, so they are read as text. */
export const systemd = extend(plainest, {
  name: 'systemd',
  continuation: 'backslash',
  scalars: { booleans: 'yes/no true/false on/off 1/0 y/n t/f', hex: true, octal: true },
  afterHeader: 'nothing',
  skipsCommentsInValues: true,
  lineJoin: { pattern: LINE_JOIN, glue: ' ' },
  listsAddUp: true,
  lists: SYSTEMD_LISTS,
  identifiedBy: (section) => IDENTIFYING_KEYS.get(section),
  separateSections:
    /^(?:Address|Route|RoutingPolicyRule|Neighbor|NextHop|WireGuardPeer|Bridge(?:VLAN|FDB|MDB)|IPv6(?:Route)?Prefix|IPv6AddressLabel|DHCPServerStaticLease|SR-IOV)$/,
  misreads,
  style: TIGHT_STYLE,
  acceptsBom: 'utf-8',
  skipsBadLines: true,
  check,
});

/** A specifier stands apart from the word after it, as in `%h/bin`. In a secret, any other `%` is there by chance. */
function misreads(value: string, _key: string, old: string, isSecret: boolean): string | undefined {
  const oldWords = new Set(old.split(/[\s"']+/));
  const isDoubtful = (word: string): boolean => {
    const isInSecret = isSecret || looksSecret(/^[\w-]+(?==)/.exec(word)?.[0] ?? '') || hasUrlPassword(word);
    // A word such as +%Y-%m-%d is a format for `date`.
    if (/^\+.*%/.test(word.replaceAll('%%', ''))) return !oldWords.has(word);
    const rest = isInSecret ? word.replace(/(?<![^=:])%[a-z](?=\/)/gi, '') : word.replace(SPECIFIER, '');
    return (isInSecret ? /%/ : /%[a-z\d]/i).test(rest) && !oldWords.has(word);
  };
  if (!value.includes('%') || !value.split(/[\s"']+/).some(isDoubtful)) return undefined;
  return `would take a % in this value for a specifier; write each % that is text as %%, and ${Cure.Raw}`;
}

function check(line: LineFacts): LineDiagnostic | undefined {
  if (exceedsBytes(line.text, 2 ** 20 - 1)) return lineError('invalid-line', 'systemd reads no line of 1 MiB');
  if (line.kind === Kind.Comment) return undefined;
  if (/[\p{Cs}\p{Noncharacter_Code_Point}]/u.test(line.text))
    return lineError('invalid-encoding', 'systemd reads only UTF-8');
  if (line.kind === Kind.Invalid && line.name.startsWith('['))
    return lineError('invalid-line', 'a header needs a closing ]');
  const cause = 'systemd ignores a word that is no NAME=value';
  if (line.kind === Kind.Entry && line.name === 'Environment' && hasStrayWord(line.raw ?? ''))
    return lineWarning('invalid-value', `${cause}; put a variable with a blank in quotes, as list does`);
  const isUnsafe = line.kind === Kind.Header && /["'\\]|[^ -~\x80-\uffff]/.test(line.name);
  if (!isUnsafe) return undefined;
  return lineError('invalid-section', 'systemd refuses quotes, backslashes and control characters in a header');
}

/** Whether a word of the value is no assignment, and has no specifier that could make it one. */
function hasStrayWord(raw: string): boolean {
  // Unclosed quotes would make the match quadratic in a huge line.
  if (raw.length > 5000) return false;
  const words =
    raw
      .split(LINE_JOIN)
      .join(' ')
      .match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|\\.|\S)+/g) ?? [];
  return words.some((word) => !/^["']?\w+["']?=|%/.test(word));
}
