// Keeps ConfigObj's `[[subsections]]` under the sections that they belong to.
import type { Cache, Model } from '../../core/model/model.js';
import { Refusal } from '../../core/model/refusal.js';
import { Kind } from '../../syntax/line.js';
import { childrenOf } from '../../syntax/navigate.js';
import { FILE, NONE, ROOT, type Row } from '../../syntax/rows.js';
import type { Tree } from '../../syntax/tree.js';

/** How many brackets beyond the first open a header. */
export function depthOfSection(model: Model, row: Row): number {
  return (model.kindOf(row) === Kind.Header && /^(\[+)[^[\]]*\]+$/.exec(model.nameOf(row).trim())?.[1]?.length) || 0;
}

/** The section above each subsection. */
function parentsOfSubsections(model: Model): Map<Row, Row> {
  const parents = new Map<Row, Row>();
  const open: Row[] = [];
  for (const header of model.fullText.includes('[[') ? childrenOf(model, FILE) : []) {
    const depth = depthOfSection(model, header);
    open.length = depth;
    if (depth > 0) parents.set(header, open.findLast(Boolean) ?? ROOT);
    open.push(header);
  }
  return parents;
}

class Nesting implements Cache {
  parents: Map<Row, Row>;
  /** Whether a header has changed since `parents` were found. */
  isStale = false;
  readonly #tree: Tree;

  constructor(model: Model) {
    this.#tree = model;
    this.parents = parentsOfSubsections(model);
  }

  notice(row: Row): void {
    this.isStale ||= this.#tree.kindOf(row) === Kind.Header;
  }
}

/** Whether the file has subsections. The first call notes their nesting, so it must come before an edit. */
export function hasSubsections(model: Model): boolean {
  return model.cache(Nesting).parents.size > 0;
}

/** Refuses a finished edit that has handed a subsection to another section. */
export function refuseOtherNesting(model: Model): void {
  const nesting = model.cache(Nesting);
  const before = nesting.parents;
  if (!nesting.isStale || before.size === 0) return;
  nesting.parents = parentsOfSubsections(model);
  nesting.isStale = false;
  for (const [header, parent] of nesting.parents)
    if ((before.get(header) ?? parent) !== parent)
      throw new Refusal('unsupported', 'this subsection would pass to another section; remove it first', header);
}

/** Refuses a name that several subsections have. */
export function refuseRepeatedSubsection(model: Model, section: string): void {
  const [, second] = section.startsWith('[') ? model.lookup.headers(section) : [];
  if (second && depthOfSection(model, second) > 0)
    throw new Refusal(
      'duplicate-section',
      'several sections have a subsection of this name; choose one from sections(name)',
      second,
    );
}

/** Refuses a finished merge that has not brought each subsection under the section that it came with. */
export function refuseMisplacedSubsections(model: Model, from: Model): void {
  const parents = parentsOfSubsections(model);
  for (const [header, parent] of parentsOfSubsections(from)) {
    const [own = NONE, other] = model.lookup.headers(from.names.section(header));
    if (other ?? model.names.section(parents.get(own) ?? ROOT) !== from.names.section(parent))
      throw new Refusal('unsupported', 'this subsection would pass to another section; use addSection');
  }
}
