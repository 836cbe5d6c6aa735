// The dialect of WireGuard's configs.
import { Kind } from '../../core/model/index.js';
import { Cure } from '../../error/index.js';
import type { Dialect, LineDiagnostic, LineFacts, NamesInFile } from '../../syntax/dialect/index.js';
import { lineError, lineWarning, oneOf } from '../../syntax/dialect/index.js';
import { ANY_CASE, C_LINES, extend, plainest } from '../base.js';

const WG_KEYS = new Map([
  ['interface', /^(?:privatekey|listenport|fwmark)$/],
  ['peer', /^(?:publickey|presharedkey|allowedips|endpoint|persistentkeepalive)$/],
]);
const WG_QUICK_KEYS = /^(?:address|dns|mtu|table|saveconfig|(?:pre|post)(?:up|down))$/;

const AMNEZIA_KEYS = 'jc jmin jmax s1 s2 s3 s4 h1 h2 h3 h4 i1 i2 i3 i4 i5 j1 j2 j3 itime'.split(' ');

/** wg deletes every blank before it reads a line. */
const fold = (name: string): string => name.replace(/[ \t\v\f\r]/g, '').toLowerCase();

/** The files of `wg` and `wg-quick`. */
export const wireguard = extend(plainest, {
  name: 'wireguard',
  comments: ['#'],
  inlineComments: ['#'],
  ...ANY_CASE,
  knownNamesOnly: true,
  scalars: { booleans: 'true/false', hex: true },
  reader: 'wg',
  ...C_LINES,
  afterHeader: 'comment',
  tightComments: true,
  sectionName: (text) => text.trim(),
  foldSection: fold,
  foldKey: fold,
  listsAddUp: true,
  lists: [
    [oneOf('allowedips address dns'), { separator: ', ', addsUp: 'all', remarks: 'item' }],
    [/^(?:pre|post)(?:up|down)$/, { addsUp: 'all' }],
  ],
  separateSections: /^peer$/,
  identifiedBy: (section) => (fold(section) === 'peer' ? 'publickey' : undefined),
  check,
  checkName,
});

/** The fork AmneziaWG has more keys, which would stop wg itself. */
function checkName(section: string, key = '', file: NamesInFile, path = ''): LineDiagnostic | undefined {
  const isFork = (): boolean =>
    /(?:^|[\\/])awg[^\\/]*\.conf$/i.test(path) || AMNEZIA_KEYS.some((one) => file.hasKey(section, one));
  if (!AMNEZIA_KEYS.includes(fold(key)) || isFork()) return undefined;
  const cure = `for its files, use ${Cure.AnyNames}`;
  return lineError('invalid-key', `only AmneziaWG knows this key; ${cure}`);
}

function check(line: LineFacts, dialect: Dialect): LineDiagnostic | undefined {
  const keys = WG_KEYS.get(fold(line.kind === Kind.Header ? line.name : line.section));
  const hint = `; for a fork, use ${Cure.AnyNames}`;
  if (line.kind === Kind.Header && !keys && dialect.knownNamesOnly)
    return lineError('invalid-section', `wg knows only [Interface] and [Peer]${hint}`);
  if (line.kind === Kind.Header && fold(line.name) === 'interface' && line.name.toLowerCase() !== 'interface')
    return lineWarning('invalid-section', 'wg-quick knows [Interface] only without blanks inside the brackets');
  if (line.kind !== Kind.Entry) return undefined;
  const isOwn = keys?.test(fold(line.name));
  if (fold(line.section) === 'interface' && AMNEZIA_KEYS.includes(fold(line.name))) return undefined;
  const isQuick = fold(line.section) === 'interface' && WG_QUICK_KEYS.test(line.name.toLowerCase());
  if (keys && !isOwn && !isQuick && dialect.knownNamesOnly)
    return lineError('invalid-key', `wg knows no such key in this section${hint}`);
  if (!line.raw) return (isQuick ? lineWarning : lineError)('invalid-value', 'wg takes no empty value; delete the key');
  if (!isOwn) return undefined;
  if (/^,|,,|,$/.test(fold(line.raw)))
    return lineError('invalid-value', 'wg refuses an empty item; remove the extra comma');
  if (!/[^,\s]\s+[^,\s]/.test(line.raw)) return undefined;
  return lineWarning('invalid-value', 'wg deletes the blanks inside this value');
}
