// The document of the main entry, which has the lists and the jobs as methods.
import type * as nodes from '../core/api/node-types.js';
import { CoreDocument } from '../core/api/document.js';
import type { CoreSection, SectionOf } from '../core/api/node-types.js';
import { SectionHandle } from '../core/api/section.js';
import type { Key, Model } from '../core/model/index.js';
import type { DiffOptions, FormatOptions, KeyInSection, MergeObject, MergeOptions } from '../core/model/types.js';
import type { ListOptions } from '../error/index.js';
import type { List } from '../lists/list.js';
import * as parts from './parts.js';

/** One occurrence of a section. */
export interface Section extends SectionOf<Section> {
  /** A key as a list to read and edit: the items that its tool or `separator` finds in its value, or else its repeats. The key need not exist yet. */
  list(key: Key, options?: ListOptions): List;
}

/** One line of a file, with the lines that hang under it. `kind` tells which. */
export type Node = nodes.Node<Section>;
/** One occurrence of a key, in a section or in a nested block. */
export type Entry = nodes.Entry<Section>;
/** One comment line. */
export type Comment = nodes.Comment<Section>;
/** A further line of a value, a blank line, a directive, or a line that the reader refuses or ignores. */
export type OtherLine = nodes.OtherLine<Section>;

class SectionWithLists extends SectionHandle {
  list(key: Key, options?: ListOptions): List {
    return parts.list(this, key, options);
  }
}

/**
 * A parsed file. A section is named by its header text, `''` for the keys before the first header.
 * Edits return whether they changed the text. One that the dialect cannot express throws and changes nothing.
 */
export class Document extends CoreDocument<Section> {
  /** @internal */
  constructor(model: Model) {
    super(model, SectionWithLists);
  }

  /** A key as a list to read and edit: the items that its tool or `separator` finds in its value, or else its repeats. The key need not exist yet. */
  list(section: string, key: Key, options?: ListOptions): List {
    return parts.list(this, section, key, options);
  }

  /** Adds the sections and keys of another document, section or object. A key that is here already gets the other's value, unless `existing` is `'keep'`. */
  merge(other: CoreDocument | CoreSection | MergeObject, options?: MergeOptions): boolean {
    return parts.merge(this, other, options);
  }

  /** Makes the sections between the comments `BEGIN name` and `END name` exactly those of `content`. */
  setFenced(name: string, content: CoreDocument | MergeObject): boolean {
    return parts.setFenced(this, name, content);
  }

  /** Comments out each key that has its default value, so that the file pins only what differs. Gives those keys. */
  commentOutDefaults(defaults: CoreDocument | MergeObject): KeyInSection[] {
    return parts.commentOutDefaults(this, defaults);
  }

  /** Mends a file that its reader refuses for repeated sections or keys. */
  mergeRepeats(): boolean {
    return parts.mergeRepeats(this);
  }

  /** Sorts the sections with their comments, by default by name. It throws where their order has a meaning. */
  sortSections(compare?: (a: Section, b: Section) => number): boolean {
    return parts.sortSections(this, compare);
  }

  /** Gives every line the same look. It changes no value and no comment's text. */
  format(options?: FormatOptions): boolean {
    return parts.format(this, options);
  }

  /** The unified diff from the parsed text to the current one, or `''`. */
  diff(options?: DiffOptions): string {
    return parts.diff(this, options);
  }
}
