// The dialect of wsl.conf and .wslconfig.
import { Kind } from '../../core/model/index.js';
import { lineWarning, type Dialect, type LineDiagnostic, type LineFacts } from '../../syntax/dialect/index.js';
import { ANY_CASE, extend, plainest, TIGHT_STYLE } from '../base.js';
import { git } from './git.js';

/** `wsl.conf` and `.wslconfig`. Values are quoted and escaped as in git, but `;` is text. */
export const wsl = extend(plainest, {
  name: 'wsl',
  reader: 'WSL',
  comments: ['#'],
  inlineComments: ['#'],
  continuation: 'backslash',
  quotes: true,
  ...ANY_CASE,
  duplicates: 'first',
  codec: git.codec,
  scalars: { booleans: 'true/false 1/0', hex: true, octal: true },
  blanks: git.blanks,
  loneCrEndsLine: false,
  closeHeader: git.closeHeader,
  tightComments: true,
  lineJoin: git.lineJoin,
  afterHeader: 'comment',
  // A CR ends a value even in quotes.
  forbidden: /\0|\r(?!\n)/,
  style: TIGHT_STYLE,
  skipsBadLines: true,
  check,
});

function check(line: LineFacts, dialect: Dialect): LineDiagnostic | undefined {
  if (line.kind !== Kind.Header && line.kind !== Kind.Entry) return undefined;
  if (!/^[a-z][a-z\d]*$/i.test(line.name)) {
    const code = line.kind === Kind.Header ? 'invalid-section' : 'invalid-key';
    return lineWarning(code, 'a name in WSL is a letter, then letters and digits');
  }
  // WSL skips a value for which git would refuse the file.
  const issue = git.check?.(line, dialect);
  return issue && lineWarning(issue.code, issue.message.replace('git', 'WSL'));
}
