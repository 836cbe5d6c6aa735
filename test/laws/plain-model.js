// What a document holds, without its layout, and what edits do to that. It is written without the library's help.
import { deepStrictEqual, ok } from 'node:assert';

/** How a dialect compares names. */
export function foldsOf({ name, caseSensitiveKeys, caseSensitiveSections }) {
  const lower = (text) =>
    (['wireguard', 'samba'].includes(name) ? text.replace(/[ \t\v\f\r]/g, '') : text).toLowerCase();
  const gitSection = (text) =>
    text.replace(/^[^"]*/, (head) => lower(head).replace(/\s+$/, ' ')).replace(/^([^".]*)\.([^"]*)$/, '$1 "$2"');
  const ownFolds = { mysql: (key) => lower(key).replaceAll('_', '-'), ceph: (key) => key.replace(/[ \t]+/g, '_') };
  return {
    key: (key) => (caseSensitiveKeys ? key : (ownFolds[name] ?? lower)(key)),
    section: (text) =>
      caseSensitiveSections ? text : name === 'git' ? gitSection(gitSection(text)) : lower(text) || text.slice(0, 1),
  };
}

export class PlainModel {
  #byNode = new Map();
  #compare = deepStrictEqual;

  #nodes;

  constructor(doc) {
    this.#nodes = [...doc.walk()];
    const known = (node, plain) => this.#byNode.set(node, plain).get(node);
    this.dialect = doc.dialect;
    this.isAnywhere = ['php-ini', 's3cmd'].includes(doc.dialect.name);
    // A new key then goes below the lines that may continue the value above.
    this.hasDoubtfulValues = doc.diagnostics.some(({ code }) => code === 'possible-continuation');
    // Those are not read, so the model holds what each line says alone.
    const valueOf = (entry) => (this.hasDoubtfulValues ? entry.toTree().value : entry.value);
    this.fold = foldsOf(doc.dialect);
    this.rulesIn = (name) => doc.dialect.rulesIn?.(name) ?? {};
    this.sections = [doc.root, ...doc.sections()].map((section) =>
      known(section, {
        name: section.name,
        entries: section.entries().map((entry) => known(entry, { key: entry.key, value: valueOf(entry) })),
      }),
    );
  }

  /** Asserts that a document holds what the edits have made of this model. */
  /** `read` says which values count as the same. */
  assertMatches(doc, read = (value) => value) {
    const folded = ({ sections }) =>
      sections.map(({ name, entries }) => ({
        name: this.fold.section(name),
        entries: entries.map((entry) => ({ ...entry, value: read(entry.value) })),
      }));
    this.#compare(folded(new PlainModel(doc)), folded(this));
  }

  of(node) {
    return this.#byNode.get(node);
  }

  /** Whether an entry is `key` or `key[]` of that section. In php.ini, a key counts under any header. */
  isAt(section, entry, name, key) {
    const isIn = this.isAnywhere || this.fold.section(section.name) === this.fold.section(name ?? '\n');
    return isIn && [key, `${key}[]`].some((one) => this.#usual(one, name) === this.#usual(entry.key, name));
  }

  changesOnly(name, key) {
    const others = (sections) =>
      sections.flatMap((section) =>
        section.entries.filter((entry) => !this.isAt(section, entry, name, key)).map((entry) => [section.name, entry]),
      );
    this.#compare = (actual, expected) => deepStrictEqual(others(actual), others(expected));
  }

  onlyGrows() {
    const keysOf = (sections) => sections.flatMap(({ name, entries }) => entries.map(({ key }) => `${name} ${key}`));
    this.#compare = (actual, expected) =>
      keysOf(expected).forEach((key) => ok(keysOf(actual).includes(key), `${key} stays`));
  }

  /** A block's own value is its text, in which the blanks at a nested key's delimiter mean nothing. */
  withAnySpacingInBlocks() {
    const tight = (sections) =>
      JSON.stringify(sections, (_, part) => (/^\n/.test(part) ? String(part).replace(/ *= */g, '=') : part));
    if (this.dialect.name.startsWith('aws'))
      this.#compare = (actual, expected) => deepStrictEqual(tight(actual), tight(expected));
  }

  mayGetEmptySection() {
    this.changesOnly(undefined, '\n');
  }

  /** For an edit whose `then` says it all. */
  anything() {
    this.#compare = () => {};
  }

  sectionsInAnyOrder() {
    const sorted = (sections) => sections.toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
    this.#compare = (actual, expected) => deepStrictEqual(sorted(actual), sorted(expected));
  }

  /** For an edit that leaves the order of different keys to the layout. */
  inAnyOrder() {
    const sorted = (sections) => sections.map(({ name, entries }) => [name, this.#sorted(entries, this.fold.key)]);
    this.#compare = (actual, expected) => deepStrictEqual(sorted(actual), sorted(expected));
  }

  set(name, key, value) {
    if (this.isAnywhere) this.changesOnly(name, key);
    else this.#set(this.#counting(name), key, value, () => this.append(name, key, value));
  }

  insert(node, key, value, sibling, isBefore) {
    const section = this.of(node);
    const place = (section?.entries.indexOf(this.of(sibling)) ?? 0) + (isBefore && sibling ? 0 : 1);
    if (section && this.isAnywhere) this.changesOnly(section.name, key);
    else if (section) this.#set([section], key, value, () => section.entries.splice(place, 0, { key, value }));
    if (this.hasDoubtfulValues) this.inAnyOrder();
  }

  append(name, key, value) {
    if (this.isAnywhere) return this.changesOnly(name, key);
    const last = this.#matching(this.#counting(name), key).at(-1);
    if (this.#counting(name).length === 0) this.sections.splice(this.#placeOfNew(name), 0, { name, entries: [] });
    const entries = last ? this.#listWith(last) : this.#counting(name).at(-1).entries;
    entries.splice(last ? entries.indexOf(last) + 1 : entries.length, 0, { key: last?.key ?? key, value });
    // In a file whose reader is unknown, a repeat goes below the lines that may continue the value above.
    if (!last || this.dialect.name === 'ini') this.inAnyOrder();
  }

  /** A new section goes last, or below a commented-out one of its name that has no active key under it. */
  #placeOfNew(name) {
    const isTwin = ({ disabled }) =>
      disabled?.section !== undefined && this.fold.section(disabled.section) === this.fold.section(name);
    const twin = this.#nodes.findLastIndex(isTwin);
    const next =
      twin < 0 ? undefined : this.#nodes.slice(twin).find(({ kind }) => kind === 'section' || kind === 'entry');
    return next?.kind === 'section' ? this.sections.indexOf(this.of(next)) : this.sections.length;
  }

  delete(name, key) {
    if (this.isAnywhere) this.changesOnly(name, key);
    else for (const entry of this.#matching(this.#counting(name), key)) this.#take(entry);
  }

  addSection(name, neighbour, isBefore) {
    const place = neighbour ? this.sections.indexOf(this.of(neighbour)) + (isBefore ? 0 : 1) : this.sections.length;
    this.sections.splice(place, 0, { name, entries: [] });
  }

  deleteSections(name) {
    for (const section of this.#named(name)) {
      if (section.name) this.#take(section);
      else section.entries = [];
    }
  }

  change(node, changes) {
    Object.assign(this.of(node) ?? {}, changes);
  }

  remove(node) {
    if (node) this.#take(this.of(node));
  }

  move(node, other, isBefore) {
    if (node === other) return;
    this.remove(node);
    const list = this.#listWith(this.of(other));
    list.splice(list.indexOf(this.of(other)) + (isBefore ? 0 : 1), 0, this.of(node));
  }

  sort(node) {
    this.change(node, {
      entries: this.#sorted(this.of(node)?.entries ?? [], (key) => this.fold.key(key).toLowerCase()),
    });
  }

  /** The name that a tool takes a key for. */
  #usual(key, section = '') {
    const { spelling = String, aliases, caseSensitiveKeys } = this.rulesIn(section);
    const spelled = spelling(caseSensitiveKeys ? key : this.fold.key(key));
    return aliases?.get(spelled) ?? spelled;
  }

  #winner(sections, key) {
    const entries = this.#matching(sections, key);
    const name = sections[0]?.name ?? '';
    const chosen = this.rulesIn(name).winner?.(
      entries.map((entry) => this.fold.key(entry.key)),
      this.#usual(key, name),
    );
    return entries[chosen] ?? entries.at(this.dialect.duplicates === 'first' ? 0 : -1);
  }

  #sorted(entries, fold) {
    return entries.toSorted((a, b) => (fold(a.key) < fold(b.key) ? -1 : Number(fold(a.key) > fold(b.key))));
  }

  #set(sections, key, value, add) {
    const winner = (among) => this.#winner(among, key);
    const inherited = this.dialect.defaultSection !== null && sections[0]?.name && winner(this.#named('DEFAULT'));
    if (winner(sections)) winner(sections).value = value;
    else if (!inherited || inherited.value !== value) add();
  }

  #named(name) {
    return this.sections.filter((section) => this.fold.section(section.name) === this.fold.section(name));
  }

  #counting(name) {
    const named = this.#named(name);
    return { first: named.slice(0, 1), last: named.slice(-1) }[this.dialect.duplicateSections] ?? named;
  }

  #matching(sections, key) {
    return sections.flatMap(({ name, entries }) =>
      entries.filter((entry) => this.#usual(entry.key, name) === this.#usual(key, name)),
    );
  }

  #listWith(part) {
    return this.sections.find(({ entries }) => entries.includes(part))?.entries ?? this.sections;
  }

  #take(part) {
    this.#listWith(part).splice(this.#listWith(part).indexOf(part), 1);
  }
}
