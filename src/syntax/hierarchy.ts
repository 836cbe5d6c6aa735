// Works out which parsed line hangs under which.
import { allocate } from './int-arrays.js';
import type { LineStore } from './line-store.js';
import { FILE, Kind, NONE, ROOT, type Row } from './line.js';

/** How a line is tied to others. `Previous` and `Next` are 0 until an edit changes them; -1 is then no next line. */
export const enum Link {
  Previous,
  Next,
  Parent,
  PreviousSibling,
  NextSibling,
  FirstChild,
  LastChild,
  Count,
}

/** How deep in the hierarchy each `Kind` hangs; 0 for lines that are no statements. */
const LEVELS = [0, 0, 1, 2, 3, 2, 2];

/** The table of links between the lines as they were parsed. */
export function linkAll(lines: LineStore): Int32Array {
  const links = allocate((lines.size + 8) * Link.Count);
  for (let row = ROOT, header = ROOT, entry = NONE; row <= lines.lastParsed; row++) {
    const kind = lines.kindOf(row);
    if (kind < Kind.Header) continue;
    const parent = parentFor(kind, header, entry);
    const siblingAbove = links[parent * Link.Count + Link.LastChild] ?? NONE;
    links[row * Link.Count + Link.Parent] = parent;
    links[row * Link.Count + Link.PreviousSibling] = siblingAbove;
    links[siblingAbove ? siblingAbove * Link.Count + Link.NextSibling : parent * Link.Count + Link.FirstChild] = row;
    links[parent * Link.Count + Link.LastChild] = row;
    if (kind === Kind.Header) header = row;
    else if (kind !== Kind.Continuation) entry = row;
  }
  return links;
}

/** The parent of a statement of this kind, given the header and the entry above it. */
export function parentFor(kind: Kind, header: Row, entry: Row): Row {
  if (kind === Kind.Header) return FILE;
  return kind === Kind.Continuation ? entry : header;
}

/** Finds a link by looking at the lines nearby, and takes them from `budget`. For a few lookups that is quickest. */
export function searchLink(lines: LineStore, row: Row, link: Link, budget: { left: number }): Row {
  if (row < ROOT) return row === FILE && link === Link.FirstChild ? ROOT : NONE;
  const level = LEVELS[lines.kindOf(row)] ?? 0;
  if (level === 0 || (level === 1 && link === Link.Parent)) return level && FILE;
  const step = link === Link.Parent ? -1 : 1;
  const wanted = link === Link.FirstChild ? level + 1 : level + Math.min(step, 0);
  let other = row + step;
  let found = 0;
  for (; other <= lines.lastParsed; other += step) {
    found = LEVELS[lines.kindOf(other)] ?? 0;
    if (found > 0 && found <= wanted) break;
  }
  budget.left -= Math.abs(other - row);
  return other <= lines.lastParsed && found === wanted ? other : NONE;
}
