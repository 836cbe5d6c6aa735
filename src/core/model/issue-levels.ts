// How a check reports what it finds.
import type { ErrorCode } from '../../error/issue.js';
import type { Row } from '../../syntax/rows.js';

/** How bad an issue is. `misread` is a warning that a typed read does not pass over, since keys may be missed. */
export type Level = 'error' | 'misread' | 'warning';

/** The part of a line to underline. A pattern stands for its first match. */
export type LinePart = 'name' | 'value' | 'tail' | RegExp;

/** Records an issue. */
export type Report = (level: Level, row: Row, code: ErrorCode, message: string, part?: LinePart) => void;
