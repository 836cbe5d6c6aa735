// What a dialect's checks are told about a line, and what they answer.
import type { ErrorCode } from '../../error/index.js';
import { Kind } from '../line.js';

/** One line, taken apart for `check` and `advise`. */
export interface LineFacts {
  readonly kind: Kind;
  /** Whether it is a key in a block. */
  readonly isNested: boolean;
  /** The whole line, without its line end. */
  readonly text: string;
  /** The section's name; `''` before the first header. */
  readonly section: string;
  /** The key, or what stands between the brackets, as written. */
  readonly name: string;
  /** The value as written; `null` if there is none. */
  readonly raw: string | null;
  /** What follows the value or the header. */
  readonly tail: string;
}

/** What a reader has against a line. */
export interface LineDiagnostic {
  readonly code: ErrorCode;
  readonly message: string;
  /** Set if the reader reads on, so that this is a warning. */
  readonly tolerated?: boolean;
}

/** The names that a file has. */
export interface NamesInFile {
  hasSection(section: string): boolean;
  /** Those whose names may stand for several, since they have braces or commas. */
  sectionsWithPatterns(): string[];
  /** The nearest of those that come after a section. */
  sectionsBelow(section: string): string[];
  /** The nearest of those that come before a section, or that would if it were added. */
  sectionsAbove(section: string): string[];
  hasKey(section: string, key: string): boolean;
}

/** An issue for which the reader refuses the file. */
export function lineError(code: LineDiagnostic['code'], message: string): LineDiagnostic {
  return { code, message };
}

/** An issue that the reader passes over. It is a warning when read, and is never written. */
export function lineWarning(code: LineDiagnostic['code'], message: string): LineDiagnostic {
  return { code, message, tolerated: true };
}

/** The issue of a key above all headers. */
export function outsideSection(reader: string, tolerated?: boolean): LineDiagnostic {
  return { code: 'outside-section', message: `${reader} needs a [section] above the first key`, tolerated };
}

/** The names of a file, less a section that is getting another. */
export function withoutSection(file: NamesInFile, gone: string): NamesInFile {
  const others = (sections: string[]): string[] => sections.filter((section) => section !== gone);
  return {
    hasSection: (section) => section !== gone && file.hasSection(section),
    sectionsWithPatterns: () => others(file.sectionsWithPatterns()),
    sectionsBelow: (section) => others(file.sectionsBelow(section)),
    sectionsAbove: (section) => others(file.sectionsAbove(section)),
    hasKey: (section, key) => section !== gone && file.hasKey(section, key),
  };
}
