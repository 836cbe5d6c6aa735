// Reads the names of keys and sections.
import { foldCase, foldKey, foldSection, type Dialect } from '../../syntax/dialect/index.js';
import { Kind, ROOT, type Row } from '../../syntax/line.js';
import type { Tree } from '../../syntax/tree.js';

/** A key in its three forms. */
export interface KeyName {
  readonly written: string;
  /** As the reader reads it, in the file's letter case. */
  readonly text: string;
  /** Equal for keys that the reader takes for the same. */
  readonly folded: string;
  /** As `toObject` lists it. */
  readonly listed: string;
  /** The key that was asked for after this one the last time. */
  next: KeyName | undefined;
}

const CACHE_SIZE = 128;

/** Reads and compares names by a dialect's rules. */
export class Names {
  readonly #tree: Tree;
  readonly #dialect: Dialect;
  #cache: (KeyName | undefined)[] | undefined;
  #last: KeyName | undefined;

  constructor(tree: Tree, dialect: Dialect) {
    this.#tree = tree;
    this.#dialect = dialect;
  }

  /** The key of an entry. Sections mostly repeat the keys of the one before, so the key that came next then is tried first. */
  key(row: Row, header?: Row): KeyName {
    if (this.#dialect.rulesIn)
      return this.readKey(this.#tree.nameOf(row), this.ofHeader(header ?? this.#tree.parentOf(row)));
    const last = this.#last;
    const written = this.#tree.nameOf(row);
    const key = last?.next?.written === written ? last.next : this.#cached(written);
    if (last) last.next = key;
    this.#last = key;
    return key;
  }

  /** Reusing the strings of a key saves folding and hashing them. */
  #cached(written: string): KeyName {
    const slot =
      (written.length * 31 + written.charCodeAt(0) * 7 + written.charCodeAt(written.length - 1)) & (CACHE_SIZE - 1);
    this.#cache ??= new Array<KeyName | undefined>(CACHE_SIZE);
    const known = this.#cache[slot];
    if (known?.written === written) return known;
    const key = this.readKey(written);
    this.#cache[slot] = key;
    return key;
  }

  readKey(written: string, section?: string): KeyName {
    const { keyName, listsLowerCase } = this.#dialect;
    const text = keyName?.(written) ?? written;
    const folded = this.foldKey(text, section);
    const unspelled = section === undefined ? folded : foldCase(this.#dialect, text, section);
    return { written, text, folded, listed: listsLowerCase ? unspelled : text, next: undefined };
  }

  /** Without `section`, by the rule that holds in most sections. */
  foldKey(key: string, section?: string): string {
    return foldKey(this.#dialect, key, section);
  }

  ofHeader(header: Row): string {
    return header === ROOT ? '' : this.readSection(this.#tree.nameOf(header));
  }

  /** `''` names the keys before any header, so a header without a name goes by its brackets. */
  readSection(written: string): string {
    return (this.#dialect.sectionName?.(written) ?? written) || '[]';
  }

  foldSection(name: string): string {
    // Only the keys before any header go by `''`, even where blanks do not count.
    return foldSection(this.#dialect, name) || name;
  }

  /** The name of any statement, in the file's letter case. */
  of(row: Row): string {
    const kind = this.#tree.kindOf(row);
    if (kind === Kind.Header) return this.ofHeader(row);
    return kind === Kind.Entry ? this.key(row).text : this.#tree.nameOf(row);
  }

  /** The name under which a statement is looked up, if it is. Nested keys keep their case. A statement not yet attached needs `parent`. */
  folded(row: Row, parent?: Row): string | undefined {
    const tree = this.#tree;
    const kind = tree.kindOf(row);
    if (kind === Kind.Entry) return this.key(row, parent).folded;
    if (kind === Kind.Header) return this.foldSection(this.ofHeader(row));
    if (kind === Kind.Directive) return this.#dialect.keyUnsetBy?.(tree.nameOf(row));
    return kind === Kind.Continuation && tree.rawOf(row) !== null ? tree.nameOf(row) : undefined;
  }
}
