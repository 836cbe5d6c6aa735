// The public types of the nodes, which refer to each other.
import type { Range } from '../../error/index.js';
import type { Token } from '../../syntax/tokenize.js';
import type { Key, Value } from '../model/index.js';
import type { Disabled, LinePlacement, Placement, SectionObject, TreeData } from '../model/types.js';
import type { DeleteOptions, UncommentOptions, ValueOptions } from '../model/types.js';

/** One line of a file, with the lines that hang under it. `kind` tells which. `Part` is the type of the document's sections. */
export type Node<Part = CoreSection> = Part | Entry<Part> | Comment<Part> | OtherLine<Part>;

/** What every node has. A node survives other edits; using it after its removal throws `removed-handle`. */
interface NodeBase<Part> {
  /** The section or entry that this node stands in, or the document. */
  readonly parent: Part | Entry<Part> | DocumentNode<Part>;
  /** For a section, the lines under its header; for an entry, the further lines of its value or block. */
  readonly children: Node<Part>[];
  /** Where the node stands now, from its first character that is no blank to the end of its last key or value. */
  readonly range: Range;
  /** Moves the node above `other` and the comment of that. A key or section takes its own comment along. */
  moveBefore(other: Node): boolean;
  /** Moves the node below `other` and its children. A key or section takes its own comment along. */
  moveAfter(other: Node): boolean;
  /** The whole lines of the node and its children. */
  toString(): string;
  /** The tokens of those lines, with offsets into the document's text. */
  tokens(): Token[];
  /** The node and its children as plain data, values included. */
  toTree(): TreeData;
}

/** The document, as the parent of its sections. */
interface DocumentNode<Part> {
  /** Tells the document from its nodes. */
  readonly kind: 'document';
  /** `root`, then the sections and the comments and blank lines between them. */
  readonly children: Node<Part>[];
}

/** One occurrence of a section, in a document of `inikeep/core`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- only an interface can refer to itself
export interface CoreSection extends SectionOf<CoreSection> {}

/** What the sections of both kinds of document have. */
export interface SectionOf<Part> extends NodeBase<Part> {
  /** Tells a section from other nodes. */
  readonly kind: 'section';
  /** The text of the header; `''` for the keys before the first header. */
  readonly name: string;
  /** The comment directly above the header, without markers; for `root`, the one that opens the file. */
  comment: string | undefined;
  /** The value that the reader would use: `null` for a key without value, `undefined` if absent. */
  get(key: Key): string | null | undefined;
  /** Like `get`, for a boolean in the reader's own words. It throws for any other value. */
  getBoolean(key: Key): boolean | undefined;
  /** Like `get`, for a number in the reader's own spellings, such as git's `2k`. It throws for any other value. */
  getNumber(key: Key): number | undefined;
  /** The value of every occurrence of a key, in order. */
  getAll(key: Key): (string | null)[];
  /** Whether `get` finds the key. */
  has(key: Key): boolean;
  /** Changes the occurrence that `get` reads, or adds the key. `before`, `after` and `comment` apply to a new key. */
  set(key: Key, value: Value, options?: ValueOptions & Placement<Entry>): boolean;
  /** Adds one more occurrence of a key, after the last. */
  append(key: Key, value: Value, options?: ValueOptions): boolean;
  /** Gives a key exactly these occurrences, and keeps the lines that stay. */
  setAll(key: Key, values: readonly Value[], options?: ValueOptions): boolean;
  /** Removes every occurrence of a key. */
  delete(key: Key, options?: DeleteOptions): boolean;
  /** Turns every occurrence of a key into comments. Without a key, does so to the whole section, which ends this handle. */
  commentOut(...key: [key: Key] | []): boolean;
  /** Revives a commented-out key. Does nothing if the key is active. */
  uncomment(key: Key, options?: UncommentOptions): boolean;
  /** The section's own entries, in order. */
  entries(): Entry<Part>[];
  /** The section's own occurrence of a key that `get` reads. */
  entry(key: Key): Entry<Part> | undefined;
  /** Changes the header. */
  rename(name: string): boolean;
  /** Removes the section with its comments, unless `comments` is `false`. */
  remove(options?: DeleteOptions): boolean;
  /** Sorts the entries with their comments; by default by key, ignoring case. Repeats keep their order. */
  sort(compare?: (a: Entry<Part>, b: Entry<Part>) => number): boolean;
  /** What `get` gives for every key of this one occurrence of the section, as a plain object. */
  toObject(): SectionObject;
  /** The comment after the header, without its marker. Assign `undefined` to remove it. */
  inlineComment: string | undefined;
  /** Adds a key, by default as the last, even if the section has it already. */
  addEntry(key: string, value: Value, options?: ValueOptions & Placement<Node>): Entry<Part>;
  /** Adds a comment, by default at the end of the section. Gives its first line. */
  addComment(text: string, options?: LinePlacement<Node>): Comment<Part>;
  /** Adds a blank line, by default at the end of the section. */
  addBlank(options?: LinePlacement<Node>): OtherLine<Part>;
}

/** One occurrence of a key, in a section or in a nested block. */
export interface Entry<Part = CoreSection> extends NodeBase<Part> {
  /** Tells an entry from other nodes. */
  readonly kind: 'entry';
  /** The key, in the file's spelling. */
  readonly key: string;
  /** The value as the reader reads it; `null` for a key without value. Assign to change it. */
  get value(): string | null;
  set value(value: Value);
  /** The value as written, with its quotes and escapes; `null` for a key without value. */
  readonly raw: string | null;
  /** The comment directly above, without markers. Assign `undefined` to remove it. */
  comment: string | undefined;
  /** The comment after the value, without its marker. Assign `undefined` to remove it. */
  inlineComment: string | undefined;
  /** Changes the key. */
  rename(key: string): boolean;
  /** Removes the entry's own lines; with `comments`, also its comment. */
  remove(options?: DeleteOptions): boolean;
  /** Turns the entry's lines into comments, which ends this handle. */
  commentOut(): boolean;
}

/** One comment line. */
export interface Comment<Part = CoreSection> extends NodeBase<Part> {
  /** Tells a comment from other nodes. */
  readonly kind: 'comment';
  /** What follows the marker and one space. Assign to change it; each further line becomes a comment below. */
  text: string;
  /** The marker as written, such as `'#'`, `';'` or `'###'`. */
  readonly marker: string;
  /** The entry or section that the comment describes, if any. */
  readonly target: Part | Entry<Part> | undefined;
  /** The key or header that the line would be without its marker; `undefined` for prose. */
  readonly disabled: Disabled | undefined;
  /** Revives a commented-out key with its whole value, or a header with its keys. That ends this handle. */
  uncomment(): boolean;
  /** Removes the line. */
  remove(): boolean;
}

/** A further line of a value, a blank line, a directive such as `!include`, or a line that the reader refuses or ignores. */
export interface OtherLine<Part = CoreSection> extends NodeBase<Part> {
  /** Which of those it is. */
  readonly kind: 'continuation' | 'blank' | 'directive' | 'invalid';
  /** The line without its indent, inline comment and line end. */
  readonly text: string;
  /** Removes the line. */
  remove(): boolean;
}
