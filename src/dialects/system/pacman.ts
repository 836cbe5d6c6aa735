// The dialect of pacman.conf.
import { Kind } from '../../core/model/index.js';
import type { LineDiagnostic, LineFacts, NamesInFile } from '../../syntax/dialect/index.js';
import { lineError, oneOf, outsideSection, sectionsOf } from '../../syntax/dialect/index.js';
import { C_LINES, extend } from '../base.js';
import { literal } from '../ini/literal.js';

const FLAGS = oneOf(
  'Color UseSyslog CheckSpace VerbosePkgLists NoProgressBar ILoveCandy DisableDownloadTimeout DisableSandbox',
);
/** Once one of these is set, pacman ignores any other line for it. */
const PATHS = oneOf('RootDir DBPath GPGDir LogFile');

/** `pacman.conf`. Like `literal`, but `;` starts no comment. */
export const pacman = extend(literal, {
  name: 'pacman',
  includeName: /^Include$/,
  comments: ['#'],
  ...C_LINES,
  afterHeader: 'nothing',
  // A package comes from the first repository that has it.
  orderMatters: /^/,
  rulesIn: sectionsOf([[/^options$/, { winner: (_, key) => (PATHS.test(key) ? 0 : -1) }]]),
  lists: [
    [
      oneOf(
        'HoldPkg Ignore(?:Pkg|Group) No(?:Upgrade|Extract) CacheDir HookDir Architecture \\w*SigLevel CleanMethod Usage',
      ),
      { separator: ' ', addsUp: 'all', remarks: 'words' },
    ],
    [oneOf('(?:Cache)?Server Include'), { addsUp: 'all' }],
  ],
  acceptsBom: undefined,
  checkNewLine,
});

function checkNewLine(line: LineFacts, file: NamesInFile): LineDiagnostic | undefined {
  if (line.kind !== Kind.Entry) return undefined;
  // A list of mirrors has no header, since it is included under one.
  if (line.section === '' && file.sectionsBelow('').length > 0) return outsideSection('pacman');
  if (line.raw === null || !FLAGS.test(line.name)) return undefined;
  return lineError('invalid-value', 'pacman ignores this flag if it has a value; set it to null, or delete it');
}
