// The dialect of logging.conf.
import { Kind } from '../../core/model/index.js';
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import type { LineDiagnostic, LineFacts, ListRule, ToolSections } from '../../syntax/dialect/index.js';
import { lineError, oneOf, sectionsOf } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { python } from './python.js';

const NAMES: ListRule = { separator: ', ', remarks: 'item' };

/** The logging module takes its formats as they are written. */
export const loggingSections: ToolSections = [
  [/^formatter_/, { interpolation: 'none' }],
  [/^(?:loggers|handlers|formatters|logger_.*)$/, { lists: [[oneOf('keys handlers'), NAMES]] }],
];

/** The logging module reads its one flag as an integer. */
export function checkPropagate({ kind, section, name, raw }: LineFacts): LineDiagnostic | undefined {
  return kind === Kind.Entry && section.startsWith('logger_') && name === 'propagate' && /^[a-z]+$/i.test(raw ?? '')
    ? lineError('invalid-value', "Python's logging takes only 1 or 0 here")
    : undefined;
}

/** The files of Python's `logging.config.fileConfig`. */
export const logging = extend(python, {
  name: 'logging',
  reader: "Python's logging",
  ...BASIC_REFERENCES,
  scalars: { ...python.scalars, booleans: '1/0 true/false yes/no on/off' },
  checkNewLine: checkPropagate,
  rulesIn: sectionsOf(loggingSections),
});
