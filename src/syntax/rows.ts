// What stands for a line of the tree.

/** A line of the tree: the number of its row in the table. */
export type Row = number;

/** No row. */
export const NONE: Row = 0;

/** The parent of all headers. It is no line. */
export const FILE: Row = 1;

/** The first line, and the header of the keys before any header. Its text is the byte order mark, if any. */
export const ROOT: Row = 2;

/** How far a search for context or style goes, in lines, which keeps each edit cheap in any file. */
export const REACH = 64;
