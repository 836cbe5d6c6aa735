// An ordinary file of any size, and ordinary arguments for each operation. No edit of it may be refused.

const repeat = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');

/** In these, an item on a line of its own cannot be commented out. */
const WITHOUT_LINES = ['databricks', 'mercurial', 'barman'];

/** What a dialect allows, of what operations need. */
export function abilitiesOf({ name, duplicates, continuation, inlineComments, emptyLinesInValues, dropsRepeats }) {
  const blocks = name.startsWith('aws');
  return {
    blocks,
    // pgBackRest takes repeats of its lists only.
    repeats: duplicates !== 'error' && name !== 'pgbackrest',
    'errors for repeats': duplicates === 'error',
    'any order': !['editorconfig', 'php-ini', 'pacman'].includes(name),
    lines:
      !blocks &&
      emptyLinesInValues &&
      !WITHOUT_LINES.includes(name) &&
      (continuation === 'indent' || (duplicates === 'last' && !dropsRepeats)),
    'inline comments': inlineComments.length > 0,
    'header comments': inlineComments.length > 0 && name !== 'npm',
  };
}

/** Two readers take no blanks around `=`. */
const fitted = ({ name }, text) =>
  ['pg-service', 'tlp'].includes(name) ? text.replaceAll('  =  v', '=v ').replace(/ += +/g, '=') : text;

function listOptions(dialect) {
  // TLP skips a line with a comma.
  if (!abilitiesOf(dialect).lines) return { separator: dialect.name === 'tlp' ? ':' : ',' };
  return dialect.continuation === 'indent' ? { separator: '\n' } : {};
}

/** A section with `size` keys and items, then `size` small sections. Each has a comment and a commented-out twin. */
export function ordinaryFile(dialect, size) {
  const [mark] = dialect.comments;
  const itemAt = (index) => `item${size - 1 - index}`;
  const list = {
    ':': `list = ${Array.from({ length: size }, (_, index) => itemAt(index)).join(':')}\n`,
    ',': `list = ${Array.from({ length: size }, (_, index) => itemAt(index))}\n`,
    '\n': `list =\n${repeat(size, (index) => `  ${itemAt(index)}\n  ${mark} gone${index}\n`)}`,
    undefined: repeat(size, (index) => `list = ${itemAt(index)}\n${mark} list = gone${index}\n`).replace(
      /list(?= =)/g,
      /php|npm/.test(dialect.name) ? 'list[]' : 'list',
    ),
  }[listOptions(dialect).separator];
  const block = `block =\n${repeat(size, (index) => `  k${index} = v\n${mark}   idle${index} = v\n`)}`;
  const keys = repeat(size, (index) => `${mark} idle${index} = v\n${mark} About key ${index}.\nk${index}  =  v\n`);
  const own = (index) => (dialect.name === 'php-ini' ? `PATH=/s${index}` : `s${index}`);
  const sections = repeat(
    size,
    (index) =>
      `\n${mark} About section ${index}.\n[${own(index)}]\nz = 1\nk = v\n${mark} idle = v\n\n${mark} [idle${index}]\n${mark} k = v\n`,
  );
  const text = `${mark} A file.\n\n[a]\n${list}${abilitiesOf(dialect).blocks ? block : ''}first = 1\n${keys}${sections}`;
  return fitted(dialect, text);
}

/** Gives the arguments for the n-th call of an operation. Each costs the same to find in a file of any size. */
export function ordinaryArguments(lib, doc, size, operation) {
  const { dialect } = doc;
  const nodes = [...doc.walk()];
  const [prose, disabled] = [/^About key/, /^idle\d+ ?=/].map((pattern) =>
    nodes.filter(({ kind, text }) => kind === 'comment' && pattern.test(text)),
  );
  const blanks = nodes.filter(({ kind }) => kind === 'blank');
  const [main, ...sections] = doc.sections();
  const entries = Array.from({ length: size }, (_, index) => main.entry(`k${index}`));
  const many = (name) => Array.from({ length: size }, (_, index) => `${name}${index}`);
  const incoming = () =>
    `[a]\nfirst = 1\n${repeat(size, (index) => `k${index} = other\nnew${index} = v\n`)}${repeat(size, (index) => `[new${index}]\nn${index} = v\n`)}`;
  return (index, flag) => {
    const given = operation.ordinary?.(index, sections[index]) ?? {};
    const { name = 'a', key = `k${index}` } = given;
    const args = {
      ...{ lib, doc, name, key, flag, value: 'new', values: ['new'], comment: 'note', root: doc.root },
      ...{ item: `item${index}`, newItem: `new${index}`, disabledItem: `gone${index}` },
      ...{ section: sections[index], otherSection: main, entry: entries[index], otherEntry: main.entry('first') },
      ...{ line: prose[index], disabledLine: disabled[index], blank: blanks[2 * index + 1], node: entries[index] },
      ...given,
      list: doc.list(name, key, listOptions(dialect)),
      ...(operation.isWhole && {
        items: many('item').slice(1),
        keys: many('setting'),
        other: lib.parse(fitted(dialect, incoming()), { dialect }),
      }),
    };
    args.sibling = args.section.entry('k');
    // Neither is where it is to go already.
    if (index === 0)
      Object.assign(args, {
        otherSection: flag ? main : sections.at(-1),
        otherEntry: flag ? args.otherEntry : entries.at(-1),
      });
    if (operation.moves) args.node = main.entry('first');
    args.plain = args;
    return args;
  };
}
