// The dialect of logging.conf.
import { extend } from '../base.js';
import { python } from './python.js';
import { oneOf, sectionsOf, type ToolSections } from '../../syntax/dialect/tool-rules.js';

/** The logging module takes its formats as they are written. */
export const loggingSections: ToolSections = [
  [/^formatter_/, { interpolation: 'none' }],
  [
    /^(?:loggers|handlers|formatters|logger_.*)$/,
    { lists: [[oneOf('keys handlers'), { separator: ', ', remarks: 'item' }]] },
  ],
];

/** The files of Python's `logging.config.fileConfig`. */
export const logging = extend(
  {
    name: 'logging',
    reader: "Python's logging",
    interpolation: 'basic',
    lenientReferences: {},
    rulesIn: sectionsOf(loggingSections),
  },
  python,
);
