/** What a document holds, without its layout: the root first, then each section with its entries. */
export function listing(doc) {
  return [doc.root, ...doc.sections()].map((section) => ({
    name: section.name,
    entries: section.entries().map(({ key, value }) => ({ key, value })),
  }));
}

/** How a dialect compares names, written without the library's help. */
export function foldsOf({ name, caseSensitiveKeys, caseSensitiveSections }) {
  const lower = (text) =>
    (['wireguard', 'samba'].includes(name) ? text.replace(/[ \t\v\f\r]/g, '') : text).toLowerCase();
  const gitSection = (text) =>
    text.replace(/^[^"]*/, (head) => lower(head).replace(/\s+$/, ' ')).replace(/^([^".]*)\.([^"]*)$/, '$1 "$2"');
  return {
    key: (key) => (caseSensitiveKeys ? key : name === 'mysql' ? lower(key).replaceAll('_', '-') : lower(key)),
    section: (text) =>
      caseSensitiveSections ? text : name === 'git' ? gitSection(text) : lower(text) || text.slice(0, 1),
  };
}

/**
 * Applies an operation that the document accepted to a listing. Gives `'unordered'` if it added a key
 * whose place among the others depends on the layout.
 */
export function applyToModel(model, op, dialect) {
  const fold = foldsOf(dialect);
  const text = (value) => (value === null ? null : String(value));
  const take = (list, item) => list.splice(list.indexOf(item), 1)[0];
  const [section, otherSection] = [op.i, op.j].map((index) => model.slice(1)[index % (model.length - 1)]);
  const everyEntry = model.flatMap((holder) => holder.entries);
  const [entry, otherEntry] = [op.i, op.j].map((index) => everyEntry[index % everyEntry.length]);
  const holderOf = (wanted) => model.find((holder) => holder.entries.includes(wanted));
  const named = model.filter(({ name }) => fold.section(name) === fold.section(op.section));
  const counting = { first: named.slice(0, 1), last: named.slice(-1) }[dialect.duplicateSections] ?? named;
  const matching = (holders) =>
    holders.flatMap((holder) => holder.entries).filter(({ key }) => fold.key(key) === fold.key(op.key));
  const winner = (holders) => matching(holders).at(dialect.duplicates === 'first' ? 0 : -1);
  const target = () => counting.at(-1) ?? (counting[0] = model[model.push({ name: op.section, entries: [] }) - 1]);
  const removeAll = () => matching(counting).forEach((found) => take(holderOf(found).entries, found));

  function set(holders, add) {
    const inherits = dialect.defaultSection !== null && holders[0]?.name;
    const inherited = inherits ? winner(model.filter(({ name }) => name === 'DEFAULT')) : undefined;
    if (winner(holders)) winner(holders).value = text(op.value);
    else if (inherited?.value !== text(op.value)) return add({ key: op.key, value: text(op.value) });
  }
  function append(value) {
    const last = matching(counting).at(-1);
    const { entries } = last ? holderOf(last) : target();
    entries.splice(last ? entries.indexOf(last) + 1 : entries.length, 0, {
      key: last?.key ?? op.key,
      value: text(value),
    });
    return last ? undefined : 'unordered';
  }

  switch (op.name) {
    case 'set':
      return set(counting, () => append(op.value));
    case 'append':
      return append(op.value);
    case 'delete':
    case 'commentOut':
      return removeAll();
    case 'addSection':
      return void model.splice(section ? model.indexOf(section) + (op.flag ? 0 : 1) : model.length, 0, {
        name: op.section,
        entries: [],
      });
    case 'deleteSection':
      return named.forEach((found) => (found.name ? take(model, found) : (found.entries = [])));
    case 'insert':
      return (
        section &&
        set(
          [section],
          (added) => void section.entries.splice((op.j % (section.entries.length || 1)) + (op.flag ? 0 : 1), 0, added),
        )
      );
    case 'addEntry':
      return void section?.entries.push({ key: op.key, value: text(op.value) });
    case 'renameSection':
      return void (section && (section.name = op.section));
    case 'removeSection':
    case 'commentOutSection':
      return void (section && take(model, section));
    case 'moveSection':
      if (section === otherSection) return;
      take(model, section);
      return void model.splice(model.indexOf(otherSection) + (op.flag ? 0 : 1), 0, section);
    case 'sort':
      return void (section && sortEntries(section, (key) => fold.key(key).toLowerCase()));
    case 'renameEntry':
      return void (entry && (entry.key = op.key));
    case 'removeEntry':
    case 'commentOutEntry':
      return void (entry && take(holderOf(entry).entries, entry));
    case 'moveEntry': {
      if (entry === otherEntry) return;
      take(holderOf(entry).entries, entry);
      const { entries } = holderOf(otherEntry);
      return void entries.splice(entries.indexOf(otherEntry) + (op.flag ? 0 : 1), 0, entry);
    }
    case 'entryValue':
      return void (entry && (entry.value = text(op.value)));
  }
}

export function sortEntries(section, fold) {
  section.entries.sort((a, b) => (fold(a.key) < fold(b.key) ? -1 : Number(fold(a.key) > fold(b.key))));
}

/** The items of a list after an operation that it accepted. `item` is the one that the operation chose. */
export function applyToItems(items, op, item) {
  const value = String(op.value ?? 'x');
  const index = op.flag ? items.indexOf(item) : items.lastIndexOf(item) + 1;
  switch (op.name) {
    case 'listAdd':
      return items.includes(value) ? items : [...items, value];
    case 'listInsert':
      return items.includes(value) ? items : items.toSpliced(index, 0, value);
    case 'listReplace':
      return items.map((other) => (other === item ? value : other));
    case 'listSet':
      return op.values.map((other) => String(other ?? 'x'));
    case 'listSort':
      return items.toSorted((a, b) =>
        a.toLowerCase() < b.toLowerCase() ? -1 : Number(a.toLowerCase() > b.toLowerCase()),
      );
    default:
      return items.filter((other) => other !== item);
  }
}
