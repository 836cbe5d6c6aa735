// Links the lines of a document, and attaches and detaches them.
import { Link, linkAll, searchLink } from './hierarchy.js';
import { withMoreRoom } from './int-arrays.js';
import { Journal } from './journal.js';
import { LineStore } from './line-store.js';
import { NONE, ROOT, type Row } from './line.js';
import { Flag } from './row-format.js';

/**
 * Every line is linked to its neighbours in the file. Statements also hang in a hierarchy:
 * file, headers, entries, continuations. The links are worked out when first needed.
 */
export class LinkedLines extends LineStore {
  /** A comment or blank line and the statement above it, kept for `statementAtOrAbove` until a statement comes or goes. */
  protected lastSearch: [line: Row, statement: Row] | undefined;
  #links: Int32Array | undefined;
  /** How many more lines may be searched before it is quicker to link them all. */
  readonly #searches = { left: 3 * this.lastParsed };

  lineBefore(row: Row): Row {
    const link = this.#links?.[row * Link.Count + Link.Previous];
    return link || (row > ROOT && row <= this.lastParsed ? row - 1 : NONE);
  }

  lineAfter(row: Row): Row {
    const link = this.#links?.[row * Link.Count + Link.Next];
    if (link) return Math.max(link, NONE);
    return row >= ROOT && row < this.lastParsed ? row + 1 : NONE;
  }

  /** The first statement below a line. Before any edit, the rows are in file order and no link is needed. */
  nextStatement(row: Row): Row {
    const isAsParsed = this.revision === 0;
    do row = isAsParsed && row < this.lastParsed ? row + 1 : this.lineAfter(row);
    while (row && !this.isStatement(row));
    return row;
  }

  parentOf(row: Row): Row {
    return this.#linked(row, Link.Parent);
  }

  previousSibling(row: Row): Row {
    return this.#linked(row, Link.PreviousSibling);
  }

  nextSibling(row: Row): Row {
    return this.#linked(row, Link.NextSibling);
  }

  firstChild(row: Row): Row {
    return this.#isPlainEntry(row) ? NONE : this.#linked(row, Link.FirstChild);
  }

  lastChild(row: Row): Row {
    return this.#isPlainEntry(row) ? NONE : this.#linked(row, Link.LastChild);
  }

  /** Puts a detached row under the line `above`. A statement also becomes the child of `parent` that follows `siblingAbove`. */
  attach(row: Row, above: Row, parent: Row, siblingAbove: Row): void {
    const below = this.lineAfter(above);
    this.#join(above, row);
    this.#join(row, below);
    this.mark(row, Flag.Detached, false);
    if (!parent) return;
    this.#link(row, parent, siblingAbove);
    this.lastSearch = undefined;
  }

  /** Takes out a row that has no children. */
  detach(row: Row): void {
    const [line, statement = NONE] = this.lastSearch ?? [];
    const heir = [this.lineBefore(row), this.lineAfter(row)].find((other) => other && !this.isStatement(other));
    if (line === row || this.isStatement(row)) this.lastSearch = line === row && heir ? [heir, statement] : undefined;
    this.#join(this.lineBefore(row), this.lineAfter(row));
    this.mark(row, Flag.Detached | Flag.Displaced, true);
    if (this.isStatement(row)) this.#joinSiblings(this.parentOf(row), this.previousSibling(row), this.nextSibling(row));
  }

  /** Lets a row stay on the line of the header before it. */
  shareLine(row: Row): void {
    this.mark(row, Flag.SharesLine, true);
  }

  /** Runs `change`, and takes back all that it did if it throws. It may be a step of a larger change. */
  allOrNothing<T>(change: () => T): T {
    const outer = this.journal;
    const journal = outer ?? new Journal();
    const [cells, links, lines] = [journal.cells.length, journal.links.length, journal.lines.length];
    const { revision } = this;
    this.journal = journal;
    try {
      return change();
    } catch (error) {
      if (this.revision === revision) throw error;
      this.undoLines(cells, lines);
      if (this.#links) journal.links.restore(this.#links, links);
      this.revision++;
      this.forget();
      throw error;
    } finally {
      this.journal = outer;
    }
  }

  /** Drops what was worked out from the lines. */
  forget(): void {
    this.lastSearch = undefined;
  }

  #join(above: Row, below: Row): void {
    this.touch(above);
    this.#setLink(above, Link.Next, below || -1);
    if (!below) return;
    this.#setLink(below, Link.Previous, above);
    this.mark(below, Flag.SharesLine, false);
  }

  #link(row: Row, parent: Row, siblingAbove: Row): void {
    const siblingBelow = siblingAbove ? this.nextSibling(siblingAbove) : this.firstChild(parent);
    this.#setLink(row, Link.Parent, parent);
    this.#joinSiblings(parent, siblingAbove, row);
    this.#joinSiblings(parent, row, siblingBelow);
  }

  #joinSiblings(parent: Row, siblingAbove: Row, siblingBelow: Row): void {
    this.#setLink(siblingAbove || parent, siblingAbove ? Link.NextSibling : Link.FirstChild, siblingBelow);
    this.#setLink(siblingBelow || parent, siblingBelow ? Link.PreviousSibling : Link.LastChild, siblingAbove);
  }

  /** Lets a reader of plain files do without the links. */
  #isPlainEntry(row: Row): boolean {
    return !this.#links && this.isEntry(row) && !this.is(row, Flag.Continued);
  }

  #linked(row: Row, link: Link): Row {
    if (!this.#links && this.#searches.left > 0 && link !== Link.LastChild && link !== Link.PreviousSibling)
      return searchLink(this, row, link, this.#searches);
    this.#links ??= linkAll(this);
    return this.#links[row * Link.Count + link] ?? NONE;
  }

  #setLink(row: Row, link: Link, value: Row): void {
    this.#links ??= linkAll(this);
    while (this.#links.length < this.size * Link.Count) this.#links = withMoreRoom(this.#links);
    const links = this.#links;
    const index = row * Link.Count + link;
    this.journal?.links.note(index, links[index] ?? NONE);
    links[index] = value;
    this.revision++;
  }
}
