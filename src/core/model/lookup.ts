// Finds sections and keys by name.
import type { Dialect } from '../../syntax/dialect/index.js';
import { FILE, Kind, NONE, REACH, ROOT, type Row } from '../../syntax/line.js';
import type { Tree } from '../../syntax/tree.js';
import { NameIndex } from './name-index.js';
import type { Names } from './names.js';
import { ownChildren } from './stray-keys.js';
import type { Key } from './types.js';

/** Where to look for a key: under one header, or in the section of this name as the reader sees it. */
export type Place = Row | string;

/** The key of the index of the headers that may stand for several sections. */
const PATTERNS = -1;
const PATTERN = /[{,]/;

/** Finds sections and keys. Each index is built on first use and then follows the edits. */
export class Lookup {
  readonly #tree: Tree;
  readonly #names: Names;
  readonly #dialect: Dialect;
  /** By parent; a folded name stands for all the sections of that name together. Headers go by `sectionIdentity`. */
  readonly #indexes = new Map<Place, NameIndex>();
  #lastAsked: { name: string; id: string } | undefined;

  constructor(tree: Tree, names: Names, dialect: Dialect) {
    this.#tree = tree;
    this.#names = names;
    this.#dialect = dialect;
  }

  headers(name: string): Row[] {
    const all = this.namesakes(name);
    return this.#dialect.sectionIdentity ? all.filter((header) => this.#isNamed(header, name)) : all;
  }

  header(name: string, which: 'first' | 'last'): Row {
    const found = this.namesake(name, which);
    if (!found || !this.#dialect.sectionIdentity || this.#isNamed(found, name)) return found;
    return this.headers(name).at(which === 'first' ? 0 : -1) ?? NONE;
  }

  /** The header that new keys go under. */
  target(place: Place): Row {
    if (typeof place === 'number') return place;
    if (!this.spansHeaders(place))
      return this.header(place, this.#dialect.duplicateSections === 'first' ? 'first' : 'last');
    const inScope = new Set(this.#headersInScopeOf(place));
    return this.headers(place).findLast((header) => inScope.has(header)) ?? NONE;
  }

  /** The headers whose keys count. */
  counting(place: Place): Row[] {
    if (this.spansHeaders(place)) return this.#headersInScopeOf(place);
    const scope = this.#scope(place);
    if (typeof scope === 'string') return this.headers(scope);
    return scope ? [scope] : [];
  }

  /** The name of the section at `place`. */
  nameOf(place: Place): string {
    return typeof place === 'string' ? place : this.#names.ofHeader(place);
  }

  /** Where the reader looks for the keys of `place`. That is more than one header where headers are only titles. */
  widened(place: Place): Place {
    return this.#dialect.scopeOf && this.spansHeaders(this.nameOf(place)) ? this.nameOf(place) : place;
  }

  hasSection(section: string): boolean {
    return this.header(section, 'first') !== NONE;
  }

  sectionsWithPatterns(): string[] {
    return this.#index(PATTERNS)
      .all('{')
      .map((header) => this.#names.ofHeader(header));
  }

  sectionsBelow(section: string): string[] {
    const header = this.header(section, 'last');
    return this.#sectionsFrom(header && this.#tree.nextSibling(header), (row) => this.#tree.nextSibling(row));
  }

  sectionsAbove(section: string): string[] {
    const header = this.header(section, 'first');
    const nearest = header ? this.#tree.previousSibling(header) : this.#tree.lastChild(FILE);
    return this.#sectionsFrom(nearest, (row) => this.#tree.previousSibling(row));
  }

  /** Whether the section at `place` gets the keys of the default section. */
  inheritsDefaults(place: Place): boolean {
    const { defaultSection, rulesIn } = this.#dialect;
    return defaultSection !== null && rulesIn?.(this.nameOf(place))?.defaultSection !== null;
  }

  hasKey(section: string, key: string): boolean {
    return this.own(section, key) !== NONE;
  }

  /** The headers that the reader takes for the section `name`, however they are spelled. */
  namesakes(name: string): Row[] {
    return this.#index(FILE).all(this.#idOf(name));
  }

  /** The first or last of those. */
  namesake(name: string, which: 'first' | 'last' = 'last'): Row {
    return this.#index(FILE)[which](this.#idOf(name));
  }

  /** The occurrence of a key that the reader uses, inheritance aside, or else the first or the last. */
  own(place: Place, key: Key, which?: 'first' | 'last'): Row {
    const { duplicates, rulesIn } = this.#dialect;
    if (!which && rulesIn?.(this.nameOf(place))?.winner) return this.winner(this.ownAll(place, key));
    const isFirst = (which ?? duplicates) === 'first';
    if (this.spansHeaders(place) || this.#dialect.keyUnsetBy)
      return this.ownAll(place, key).at(isFirst ? 0 : -1) ?? NONE;
    const [index, name] = this.#locate(place, key);
    return (isFirst ? index?.first(name) : index?.last(name)) ?? NONE;
  }

  /** Of the occurrences of one key, the one that the reader uses. */
  winner(rows: readonly Row[]): Row {
    const names = this.#names;
    const usual = rows.at(this.#dialect.duplicates === 'first' ? 0 : -1) ?? NONE;
    if (rows.length < 2 || !this.#tree.isEntry(usual)) return usual;
    const choose = this.#dialect.rulesIn?.(this.nameOf(this.#tree.parentOf(usual)))?.winner;
    const spellings = choose ? rows.map((row) => names.key(row).listed) : [];
    return rows[choose?.(spellings, names.key(usual).folded) ?? -1] ?? usual;
  }

  ownAll(place: Place, key: Key): Row[] {
    if (this.spansHeaders(place)) return this.counting(place).flatMap((header) => this.ownAll(header, key));
    const [index, name] = this.#locate(place, key);
    const rows = index?.all(name) ?? [];
    // A directive among them takes back those above it.
    return rows.slice(rows.findLastIndex((row) => this.#tree.kindOf(row) === Kind.Directive) + 1);
  }

  /** The entries of one section. */
  entries(header: Row): Row[] {
    return ownChildren(this.#tree, this.#dialect, header).filter((row) => this.#tree.isEntry(row));
  }

  /** The entries of the default section, in file order. */
  defaults(): Row[] {
    const { defaultSection } = this.#dialect;
    const headers = defaultSection === null ? [] : this.headers(defaultSection);
    return headers.flatMap((header) => this.entries(header));
  }

  /** The default section if `place` inherits the key from there, else `place`. */
  origin(place: Place, key: Key): Place {
    const { defaultSection } = this.#dialect;
    if (defaultSection === null || this.own(place, typeof key === 'string' ? key : key[0])) return this.widened(place);
    return this.target(place) > ROOT && this.inheritsDefaults(place) ? defaultSection : place;
  }

  /** The occurrence of a key that the reader uses. */
  find(place: Place, key: Key): Row {
    return this.own(this.origin(place, key), key);
  }

  /** Every occurrence of a key in the section that the reader takes it from. */
  findAll(place: Place, key: Key): Row[] {
    return this.ownAll(this.origin(place, key), key);
  }

  /** Whether an entry's continuation lines are nested keys. */
  isBlock(entry: Row): boolean {
    return this.#dialect.blocks === true && this.#tree.firstChild(entry) !== NONE && this.#tree.rawOf(entry) === '';
  }

  /** To be called before a statement is attached or renamed, with the siblings that it will stand between. */
  expect(row: Row, name: string, parent: Row, above: Row, below: Row): void {
    const tree = this.#tree;
    const add = (place: Place, indexed: string, next = below): void => {
      if (this.#indexes.get(place)?.add(indexed, row, above, next) === false) this.#indexes.delete(place);
    };
    add(parent, parent === FILE ? this.#identity(name) : name);
    if (parent === FILE) {
      if (PATTERN.test(name)) this.#indexes.delete(PATTERNS);
      if (tree.firstChild(row)) this.#indexes.delete(name);
    } else if (tree.isHeader(parent)) {
      const section = this.#names.folded(parent) ?? '';
      const isLast = this.#indexes.has(section) && this.header(section, 'last') === parent;
      add(section, name, below || (isLast ? NONE : tree.nextSibling(parent)));
    }
  }

  /** To be called before a statement gets another name. */
  expectRename(row: Row, name: string): void {
    const tree = this.#tree;
    this.expect(row, name, tree.parentOf(row), tree.previousSibling(row), tree.nextSibling(row));
  }

  /** Drops the index of one parent, or all. */
  forget(parent?: Row): void {
    if (parent) this.#indexes.delete(parent);
    else this.#indexes.clear();
  }

  #sectionsFrom(header: Row, step: (row: Row) => Row): string[] {
    const found: string[] = [];
    for (; header > ROOT && found.length < REACH; header = step(header)) found.push(this.#names.ofHeader(header));
    return found;
  }

  #locate(place: Place, key: Key): [NameIndex | undefined, string] {
    if (typeof key !== 'string') {
      const block = this.own(place, key[0]);
      return [block && this.isBlock(block) ? this.#index(block) : undefined, key[1]];
    }
    const scope = this.#scope(place);
    const section = this.#dialect.rulesIn && this.nameOf(place);
    return [scope === NONE ? undefined : this.#index(scope), this.#names.foldKey(key, section)];
  }

  /** Whether `place` names a section that shares its keys with others of another name. */
  spansHeaders(place: Place): boolean {
    return typeof place === 'string' && this.#dialect.scopeOf?.(place, '') !== undefined;
  }

  /** The scope of each header, where headers are only titles. */
  scopes(): Map<Row, string | undefined> {
    const scopes = new Map<Row, string | undefined>();
    let scope: string | undefined;
    for (const header of this.#tree.childrenOf(FILE)) {
      scope = this.#dialect.scopeOf?.(this.nameOf(header), scope ?? '');
      scopes.set(header, scope);
    }
    return scopes;
  }

  /** A section that does not exist yet would be added to the scope that it opens, or else to the first. */
  #headersInScopeOf(place: Place): Row[] {
    const { scopeOf } = this.#dialect;
    const scopes = this.scopes();
    const name = this.nameOf(place);
    const wanted = scopes.get(this.header(name, 'first')) ?? scopeOf?.(name, '');
    return [...scopes.keys()].filter((header) => scopes.get(header) === wanted);
  }

  /** The one header that counts, or the folded name if several add up. */
  #scope(place: Place): Place {
    if (typeof place === 'number') return place;
    const target = this.target(place);
    const adds = this.#dialect.duplicateSections !== 'last' && target !== this.header(place, 'first');
    return adds ? this.#names.foldSection(place) : target;
  }

  #isNamed(header: Row, name: string): boolean {
    return this.#names.folded(header) === this.#names.foldSection(name);
  }

  /** One edit asks for the same section several times. */
  #idOf(name: string): string {
    if (this.#lastAsked?.name !== name) this.#lastAsked = { name, id: this.#identity(this.#names.foldSection(name)) };
    return this.#lastAsked.id;
  }

  #identity(name: string): string {
    return this.#dialect.sectionIdentity?.(name) ?? name;
  }

  #index(place: Place): NameIndex {
    const known = this.#indexes.get(place);
    if (known) return known;
    const tree = this.#tree;
    const names = this.#names;
    const parent = place === PATTERNS ? FILE : place;
    const under = (one: Row): Row[] => ownChildren(tree, this.#dialect, one);
    const list = (): Row[] => (typeof parent === 'string' ? this.headers(parent).flatMap(under) : under(parent));
    const index = new NameIndex(
      tree,
      list,
      (row) => {
        if (place === PATTERNS) return PATTERN.test(tree.nameOf(row)) ? '{' : undefined;
        return place === FILE ? this.#identity(names.folded(row) ?? '') : names.folded(row);
      },
      (row) => parent === (typeof parent === 'string' ? names.folded(tree.parentOf(row)) : tree.parentOf(row)),
    );
    this.#indexes.set(place, index);
    return index;
  }
}
