// The dialect of smb.conf.
import { Kind } from '../../core/model/index.js';
import type { Codec, LineDiagnostic, LineFacts, ListRule, SectionRules } from '../../syntax/dialect/index.js';
import { aliasesOf, endOfLine, firstBracket, inEverySection, lineError, oneOf } from '../../syntax/dialect/index.js';
import { ANY_CASE, C_LINES, extend, SPACED_STYLE } from '../base.js';
import { literal } from '../ini/literal.js';
import { keepsNamedThings } from '../references/tool-references.js';

const LINE_JOIN = /\\[ \t\v\f\r]*\n/g;
const fold = (name: string): string => name.replace(/[ \t\v\f\r]/g, '').toLowerCase();

const squeeze = (text: string): string => text.replace(/([ \t\v\f\r])[ \t\v\f\r]+/g, '$1');
const isGlobal = (section: string): boolean => section === '' || /^globals?$/.test(fold(section));

const SYNONYMS = aliasesOf(
  'writable=writeable writeok=writeable public=guestok onlyguest=guestonly browsable=browseable exec=preexec directory=path ' +
    'group=forcegroup printok=printable createmode=createmask directorymode=directorymask allowhosts=hostsallow ' +
    'denyhosts=hostsdeny vfsobject=vfsobjects casesignames=casesensitive printer=printername printcap=printcapname ' +
    'debuglevel=loglevel default=defaultservice preload=autoservices lockdir=lockdirectory root=rootdirectory ' +
    'rootdir=rootdirectory preferedmaster=preferredmaster debugtimestamp=timestamplogs protocol=servermaxprotocol ' +
    'maxprotocol=servermaxprotocol minprotocol=serverminprotocol privatedirectory=privatedir smbencrypt=serversmbencrypt',
);

const OPPOSITES = aliasesOf('readonly=writeable writeable=readonly');

const RULES: SectionRules = {
  bases: (section, file) => [file.get(section, 'copy') ?? [], 'global'].flat(),
  aliases: SYNONYMS,
  hides: (section, key, file) => (!isGlobal(section) && file.hasKey('global', key) ? 'global' : undefined),
  rivals: (section, key) => [OPPOSITES.get(key) ?? []].flat().map((opposite) => [section, opposite]),
};

const NAME_LISTS = oneOf(
  '(?:valid|invalid|admin)users (?:read|write)list hosts(?:allow|deny) interfaces vfsobjects netbiosaliases ' +
    'nameresolveorder smbports winsserver dnsforwarder preloadmodules',
);

/** Double quotes keep a name such as `@"Domain Users"` together, and nothing escapes them. */
const NAMES: ListRule = {
  separator: [' ', ',', ';'],
  remarks: 'item',
  quoting: {
    pattern: /"[^"]*"/g,
    read: (written) => written.replaceAll('"', ''),
    write: (item) => (/[\s,;]/.test(item) ? `"${item}"` : item),
  },
};

/** Any backslash at a line end joins the next line, and of several blanks in a row only the first counts. */
const codec: Codec = {
  spansLines: true,
  end(text, start, lineEnd) {
    while (lineEnd < text.length && text.slice(start, lineEnd).trimEnd().endsWith('\\')) {
      start = text.indexOf('\n', lineEnd) + 1;
      lineEnd = endOfLine(text, start);
    }
    return lineEnd;
  },
  decode: (raw) => squeeze(raw.split(LINE_JOIN).join('')).replace(/^[ \t\v\f\r]|[ \t\v\f\r]$/g, ''),
  spell: (value) => [value],
};

/** `smb.conf`. */
export const samba = extend(literal, {
  name: 'samba',
  comments: ['#', ';'],
  continuation: 'backslash',
  bareKeys: false,
  ...ANY_CASE,
  codec,
  scalars: { booleans: 'yes/no true/false on/off 1/0', hex: true, octal: true },
  reader: 'Samba',
  includeName: /^include$/i,
  hooks: keepsNamedThings,
  ...C_LINES,
  closeHeader: firstBracket,
  lineJoin: { pattern: LINE_JOIN, glue: '' },
  foldKey: fold,
  sectionName: squeeze,
  scopeOf: (section) => (isGlobal(section) ? 'global' : undefined),
  noWinner: false,
  rulesIn: inEverySection(RULES),
  dropsRepeats: true,
  lists: [
    [/^(?:validusers|hostsallow)$/, { ...NAMES, allowsAllIfEmpty: true }],
    [NAME_LISTS, NAMES],
    [/^include$/, { addsUp: 'all' }],
  ],
  // A share takes its defaults from what [global] has said above it.
  orderMatters: /^globals?$/i,
  style: { ...SPACED_STYLE, indent: '\t' },
  acceptsBom: undefined,
  skipsBadLines: true,
  check,
});

function check(line: LineFacts): LineDiagnostic | undefined {
  if (line.kind === Kind.Comment) return undefined;
  if (line.kind === Kind.Header ? line.name === '' : /^\s*[=[]/.test(line.text) && line.kind === Kind.Invalid)
    return lineError('invalid-line', 'Samba needs a name before = and inside [ ]');
  const joinsOddly =
    line.kind === Kind.Entry ? /\\[ \t]*\\\r?\n[ \t\r]*(?:\n|$)/.test(line.raw ?? '') : /\\\s*$/.test(line.text);
  if (!joinsOddly) return undefined;
  return lineError('invalid-line', 'this backslash joins the next line to this one; remove it');
}
