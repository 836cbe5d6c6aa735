// The dialect of systemd's units.
import { extend, TIGHT_STYLE } from './base.js';
import { type LineDiagnostic, lineError, type LineFacts, lineWarning } from './line-facts.js';

const LINE_JOIN = /\\(?:\r\n?|\n)(?:[ \t]*[#;][^\r\n]*(?:\r\n?|\n)?)*/;

/** systemd's unit and network files. Quotes and escapes depend on the key, so they are read as text. */
export const systemd = extend({
  name: 'systemd',
  continuation: 'backslash',
  scalars: { booleans: 'yes/no true/false on/off 1/0 y/n t/f', hex: true, octal: true },
  reader: 'systemd',
  scanning: {
    afterHeader: 'nothing',
    skipsCommentsInValues: true,
    lineJoin: { pattern: LINE_JOIN, glue: ' ' },
  },
  naming: {
    listsAddUp: true,
    repeatable:
      /^(?:Exec[A-Z]\w+|Environment(?:File)?|(?:Condition|Assert|Listen|On)[A-Z]\w+|After|Before|Wants|Requires|(?:Wanted|Required)By|Address|DNS|Volume|PublishPort)$/,
    separateSections:
      /^(?:Address|Route|RoutingPolicyRule|Neighbor|NextHop|WireGuardPeer|Bridge(?:VLAN|FDB|MDB)|IPv6(?:Route)?Prefix|IPv6AddressLabel|DHCPServerStaticLease|SR-IOV)$/,
  },
  editing: { style: TIGHT_STYLE },
  advice: { acceptsBom: 'utf-8', skipsBadLines: true, check },
});

function check({ kind, text, name, raw }: LineFacts): LineDiagnostic | undefined {
  if (text.length > 2 ** 18 && new TextEncoder().encode(text).length >= 2 ** 20)
    return lineError('invalid-line', 'systemd reads no line of 1 MiB');
  if (kind === 'comment') return undefined;
  if (/[\p{Cs}\p{Noncharacter_Code_Point}]/u.test(text))
    return lineError('invalid-encoding', 'systemd reads only UTF-8');
  if (kind === 'other' && name.startsWith('[')) return lineError('invalid-line', 'a header needs a closing ]');
  if (kind === 'entry' && name === 'Environment' && hasStrayWord(raw ?? ''))
    return lineWarning('invalid-value', 'systemd ends a variable at a blank; put all of NAME=value in quotes');
  const isUnsafe = kind === 'header' && /["'\\]|[^ -~\x80-\uffff]/.test(name);
  return isUnsafe
    ? lineError('invalid-section', 'systemd refuses quotes, backslashes and control characters in a header')
    : undefined;
}

/** Whether an assignment is followed by a word that is none. */
function hasStrayWord(raw: string): boolean {
  // Unclosed quotes would make the match quadratic in a huge line.
  if (raw.length > 5000) return false;
  const [first, ...rest] =
    raw
      .split(LINE_JOIN)
      .join(' ')
      .match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|\\.|\S)+/g) ?? [];
  return first?.includes('=') === true && rest.some((word) => !/[=%]/.test(word));
}
