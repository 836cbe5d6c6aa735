// How a check reports what it finds.
import type { ErrorCode } from '../../error/issue.js';
import type { Row } from '../../syntax/row-format.js';
import type { Pointer } from '../report/place-issue.js';

/** How bad an issue is. `misread` is a warning that a typed read does not pass over, since keys may be missed. */
export type Level = 'error' | 'misread' | 'warning';

/** Records an issue. */
export type Report = (level: Level, row: Row, code: ErrorCode, message: string, part?: Pointer['part']) => void;
