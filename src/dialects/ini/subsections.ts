// Keeps ConfigObj's `[[subsections]]` under the sections that they belong to.
import { Cache, Change, NONE, Refusal, unsupported, type Model, type Row } from '../../core/model/index.js';
import { severalSections } from '../../core/model/several-things.js';
import type { Tree } from '../../syntax/tree.js';

/** How many brackets beyond the first open a header. */
export function depthOfSection(tree: Tree, row: Row): number {
  return (tree.isHeader(row) && /^(\[+)[^[\]]*\]+$/.exec(tree.nameOf(row).trim())?.[1]?.length) || 0;
}

/** Refuses each change of a header that would hand a subsection to another section. The edit is then undone. */
class Nesting extends Cache {
  readonly isInFile: boolean;

  constructor(model: Model) {
    super(model);
    this.isInFile = model.parsedText.includes('[[') && /^[ \t\ufeff]*\[\[/m.test(model.parsedText);
  }

  override notice(row: Row, change: Change): void {
    const { model } = this;
    if (!this.isInFile || !model.isHeader(row) || change === Change.Rewritten) return;
    const depth = depthOfSection(model, row);
    if (depthOfSection(model, model.nextSibling(row)) > depth || (depth > 0 && change === Change.Moved))
      throw otherParent(row);
  }
}

/** Whether the file has subsections. From the first call on, their nesting is guarded. */
export function hasSubsections(model: Model): boolean {
  return model.cache(Nesting).isInFile;
}

/** Refuses a merge that has changed something and has brought subsections, since it goes by their names alone. */
export function refuseMergedSubsections(_model: Model, from: Model): void {
  if (hasSubsections(from)) throw otherParent(NONE);
}

function otherParent(row: Row): Refusal {
  return unsupported('a subsection might pass to another section; remove it first', row);
}

/** Refuses a name that several subsections have. */
export function refuseRepeatedSubsection(model: Model, section: string): void {
  const [, second] = section.startsWith('[') ? model.lookup.headers(section) : [];
  if (second && depthOfSection(model, second) > 0) throw severalSections(section, model.lookup.headers(section));
}
