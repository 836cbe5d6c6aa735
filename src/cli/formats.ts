// Prints a section for a script, and a file as a tree.
import { inspect } from 'node:util';
import type { Document, Node, SectionObject } from '../index.js';
import { Exit, Failure } from './failure.js';
import { chosenSections, keyOf, listsOf, notFound, targetsOf, type Call } from './targets.js';
import { visible } from './terminal.js';

/** The lines of `get --format`. With `--where`, each chosen section is printed in turn. */
export function formatted(document: Document, call: Call): string[] {
  const [name = '', key] = call.words;
  const { format, where, sub, all } = call.flags;
  if (format !== 'json' && format !== 'sh') throw new Failure(Exit.Usage, '--format takes json or sh');
  if (sub !== undefined || all) throw new Failure(Exit.Usage, '--format takes neither --sub nor --all');
  const sections = chosenSections(document, call);
  const together = (): SectionObject => {
    // The document's own object joins the repeats of a section as their reader does.
    const joined = sections.length > 1 ? Object.entries(document.toObject()) : [];
    const [, object] = joined.find(([listed]) => document.section(listed) === sections[0]) ?? [];
    const own = Object.entries(object ?? sections[0]?.toObject() ?? {});
    const isWhole = (value: unknown): unknown => typeof value === 'object' && value;
    return Object.fromEntries(
      own.map(([one, value]) => [one, isWhole(value) ? value : (document.get(name, one) ?? null)]),
    );
  };
  let objects = where ? sections.map((section) => section.toObject()) : [together()];
  if (key !== undefined) {
    const values = where ? sections.map((section) => section.get(key)) : [document.get(name, key)];
    objects = values.flatMap((value) => (value === undefined ? [] : [{ [key]: value }]));
    if (objects.length === 0) throw notFound(call);
  }
  return format === 'json' ? objects.map((object) => json(object)) : objects.flatMap(assignments);
}

/** JSON with no character that a terminal would act on. */
export function json(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, visible);
}

/** Inside single quotes a shell expands nothing, so only the names need a check. */
function assignments(section: SectionObject): string[] {
  return Object.entries(section).map(([key, value], index) => {
    // A key that is no name may be a line of a secret, so it is not shown.
    const which = /^[\w.-]{1,30}$/.test(key) ? `the key ${key}` : `key number ${index + 1}`;
    if (!/^[A-Za-z_]\w*$/.test(key))
      throw new Failure(Exit.Invalid, `${which} is no name for a shell variable; use --format json`);
    if ((typeof value === 'object' && value) || value?.includes('\0'))
      throw new Failure(Exit.Invalid, `no shell variable can hold the value of ${which}; use --format json`);
    return `${key}='${(value ?? '').replaceAll("'", "'\\''")}'`;
  });
}

/** Each node with its line number, as `console.log` shows it, which masks secrets. */
export function treeLines(document: Document): string[] {
  const nodes = [...document.walk()].filter((node) => node !== document.root || node.children.length > 0);
  const width = String(nodes.at(-1)?.range.start.line).length;
  const depthOf = ({ parent }: Node): number => (parent.kind === 'document' ? 0 : depthOf(parent) + 1);
  const lineOf = (node: Node): string => String(node.range.start.line).padStart(width);
  return nodes.map((node) => `${lineOf(node)}  ${'  '.repeat(depthOf(node))}${inspect(node).split('\n', 1)[0]}`);
}

/** The lines of `get --items`. */
export function itemLines(document: Document, call: Call): string[] {
  const items = listsOf(document, call).flatMap((list) => list.values());
  if (items.length === 0 && !targetsOf(document, call).some((target) => target.has(keyOf(call)))) throw notFound(call);
  return items;
}
