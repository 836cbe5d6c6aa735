// How a line is packed into two integers.
import { Kind, NO_VALUE } from './line.js';

/**
 * A parsed line is a row of two integers, since fresh memory is what parsing spends most of its time on.
 * A line in the first column with a short name has all its offsets in the first. Any other has them in the overflow table.
 */
export const enum Column {
  Flags,
  /** Where the line starts in the source; it ends where the next row starts. For an overflowed line, its place in the overflow. */
  Start,
  Count,
}

/** Where an overflowed line starts in the source, and its offsets from there. */
export const enum Part {
  Start,
  NameStart,
  NameEnd,
  ValueStart,
  ValueEnd,
  Count,
}

/** The bits of `Column.Flags`. */
export const enum Flag {
  KindMask = 7,
  /** The line has a text of its own, and offsets into that. */
  Edited = 1 << 3,
  Detached = 1 << 4,
  /** The line is new or was moved, so it stands for no span of the source. */
  Displaced = 1 << 5,
  /** The line follows a header without a line end between them. */
  SharesLine = 1 << 6,
  /** The entry was parsed with continuation lines. */
  Continued = 1 << 7,
  /** The line is in the tree's list of touched lines. */
  Touched = 1 << 8,
  Overflowed = 1 << 9,
  EndsInCrLf = 1 << 10,
}

/** Above the flags lie two offsets from the line's start. */
export const enum Packed {
  NameEndShift = 11,
  ValueStartShift = 20,
  Max = 511,
}

/** The lines of a text. */
export interface Table {
  readonly cells: Int32Array;
  readonly overflow: Int32Array;
  /** The number of rows, without the one that marks the end. */
  readonly count: number;
}

/** One offset of a line that is not overflowed, counted from its start. Only the end of the value needs its `length`. */
export function partOfRow(flags: number, length: number, part: Part): number {
  if (part === Part.NameStart) return (flags & Flag.KindMask) === Kind.Header ? 1 : 0;
  if (part === Part.NameEnd) return (flags >> Packed.NameEndShift) & Packed.Max;
  if (part === Part.ValueEnd) return length - (flags & Flag.EndsInCrLf ? 2 : 1);
  return flags >> Packed.ValueStartShift || NO_VALUE;
}
