// Warns of lines that the AWS CLI and the SDKs read differently.
import { Kind } from '../../core/model/index.js';
import { shorten } from '../../error/index.js';
import { lineError, type LineDiagnostic, type LineFacts, type NamesInFile } from '../../syntax/dialect/index.js';
import { joinHeader, PORTABLE_NAME, SECTION_TYPE, splitHeader } from './aws-names.js';

const DIFFER = 'the AWS CLI and the SDKs read this differently';

/** The JavaScript SDK pays no heed to the indent of such a line. */
export const KEY_OR_HEADER = /=|^\s*\[.*\]/s;

/** How to write a line so that botocore, the SDK specification and the JavaScript SDK read it alike. */
export function awsAdvice(line: LineFacts, isContinued: boolean, file: NamesInFile): string | undefined {
  if (line.kind === Kind.Header && line.name !== 'default' && file.hasSection(`profile ${line.name}`))
    return 'in the config file, AWS takes this section for no profile, and ignores it; move its keys to the one that starts with "profile"';
  const advice = line.kind === Kind.Header ? adviseOnHeader(line) : adviseOnBody(line, isContinued);
  return advice && `${DIFFER}: ${advice}`;
}

/** The sections of the config file that are no profile, session or services, and that some program reads. */
const OTHER_SECTIONS = /^(?:DEFAULT|plugins|preview|granted_registry_.*)$/;

/** Refuses a new header that AWS would pass over without a word. One that is there already gets advice. */
export function checkNewLine(line: LineFacts, _file: NamesInFile, path = ''): LineDiagnostic | undefined {
  if (line.kind !== Kind.Header) return undefined;
  const [, type, name = ''] = /^(profile|sso-session|services)\s+(.+)/s.exec(line.section) ?? [];
  const [, file] = /(?:^|[\\/])\.aws[\\/](config|credentials)$/.exec(path) ?? [];
  const rename = (reason: string, header: string): LineDiagnostic =>
    lineError('invalid-section', `${reason}; name it ${shorten(header)}`);
  if (file === 'credentials' && type !== 'profile') return undefined;
  if (file === 'credentials') return rename('in the credentials file, a header is only the name of the profile', name);
  if (splitHeader(line.section)) return undefined;
  if (type) return rename('botocore would drop this section', joinHeader(type, name));
  if (!file || OTHER_SECTIONS.test(line.section)) return undefined;
  return rename('in the config file, AWS takes this section for no profile', joinHeader('profile', line.section));
}

function adviseOnHeader(line: LineFacts): string | undefined {
  if (line.name === 'DEFAULT') return 'only the CLI inherits from [DEFAULT]; the default profile is [default]';
  if (!line.text.startsWith('[')) return 'remove the indent';
  if (line.tail.trim() && !/^\s+[#;]/.test(line.tail)) return 'put what follows the header on its own line';
  const typed = /^(?:profile|sso-session|services) /.exec(line.name)?.[0] ?? '';
  if (PORTABLE_NAME.test(line.name.slice(typed.length))) return undefined;
  const dropped = SECTION_TYPE.test(line.name) && !splitHeader(line.name) ? 'botocore drops this section; ' : '';
  return `${dropped}write [profile NAME] with one space and a name from A-Z a-z 0-9 _ - / . % @ : +`;
}

function adviseOnBody(line: LineFacts, isContinued: boolean): string | undefined {
  const indented = /^\s/.test(line.text);
  if (line.kind === Kind.Comment) return indented ? 'start the comment in the first column' : undefined;
  if (line.kind === Kind.Continuation && !line.isNested) return 'keep the value on one line';
  if (line.raw === null) return undefined;
  if (line.tail.trim() || /(?:^|\s)[#;]/.test(line.raw))
    return 'only the CLI takes this remark for part of the value; put it on its own line';
  if (!line.raw && !isContinued) return 'give the key a value or remove it';
  if (/^[\s\p{Cc}]|[\s\p{Cc}]$|[\u2028\u2029\x85\v\f]/u.test(line.raw)) return 'remove the invisible character';
  if (line.isNested) return undefined;
  if (indented) return 'remove the indent';
  if (line.text.slice(line.name.length).trimStart().startsWith(':')) return 'write = in place of :';
  if (PORTABLE_NAME.test(line.name) && line.name === line.name.toLowerCase()) return undefined;
  return 'write the key in lower case, without blanks';
}
