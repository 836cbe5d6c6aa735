// Keeps an edit from breaking the references that a tool fills in itself, such as tox's `{[base]deps}`.
import { basesOf, namedBasesOf } from '../../core/model/bases.js';
import type { Hooks, KeyContext, Model, Row } from '../../core/model/index.js';
import { Cache, Change, Kind, NONE, Refusal, unsupported } from '../../core/model/index.js';
import { stillReferredTo } from '../../core/model/references.js';
import { anyRow, indexRowsBy } from '../../core/model/row-index.js';
import { withoutDroppedRemarks } from '../../core/value/remarks.js';
import { quote, shorten } from '../../error/index.js';

const MERGE_IT_FIRST = 'which this file lacks; merge that section first';

/** The keys that the tool's own references in a value name. */
function toolReferencesIn(model: Model, entry: Row): KeyContext[] {
  return keysNamedAt(model, entry, model.rawValue(entry) ?? '');
}

function keysNamedAt(model: Model, row: Row, text: string): KeyContext[] {
  const own = model.sectionAt(row);
  const rules = model.rulesIn(own);
  if (!rules?.references) return [];
  const matches = withoutDroppedRemarks(text, rules).matchAll(rules.references.pattern);
  return [...matches].map(([, section = own, key = '']) => ({ section, key }));
}

/** Whether a reference finds a value. Another spelling of its key will not do. */
function isResolved(model: Model, where: KeyContext): boolean {
  const { listed } = model.names.readKey(where.key, where.section);
  const isUsual =
    model.lookup.hasSection(where.section) &&
    model.rulesIn(where.section)?.references?.hasDefault?.(where.section, where.key);
  const isIn = (place: string): boolean =>
    model.lookup.findAll(place, where.key).some((entry) => model.names.key(entry).listed === listed);
  return isUsual === true || [where.section, ...basesOf(model, where.section)].some(isIn);
}

/** The entries with a reference to `key`, in any spelling, that `isMeant` accepts. */
export function entriesReferringTo(model: Model, where: KeyContext, isMeant: (named: KeyContext) => boolean): Row[] {
  if (!model.rules.rulesIn?.table.some(([, rules]) => rules.references)) return [];
  const noted = model.cache(ToolReferences).byKey.get(model.names.foldKey(where.key, where.section))?.values() ?? [];
  return [...noted].flatMap(({ named, entries }) => {
    const isSame = (where: KeyContext): boolean => where.section === named.section && where.key === named.key;
    const stillRefers = (entry: Row): boolean => model.isAttached(entry) && toolReferencesIn(model, entry).some(isSame);
    return isMeant(named) ? [...entries].filter(stillRefers) : [];
  });
}

/** Refuses the loss of a key that such a reference still names. */
function checkToolReferencesTo(model: Model, section: string, key: string): void {
  const heldIt = (place: string): boolean =>
    place === section || [place, section].every((one) => model.lookup.spansHeaders(one));
  const isBroken = (named: KeyContext): boolean =>
    model.names.readKey(named.key, named.section).listed === model.names.readKey(key, section).listed &&
    [named.section, ...basesOf(model, named.section)].some(heldIt) &&
    !isResolved(model, named);
  const [entry] = entriesReferringTo(model, { section, key }, isBroken);
  if (entry) throw stillReferredTo(entry);
}

const entriesOfSectionsNaming = /* @__PURE__ */ indexRowsBy((model, row) =>
  model.isStatement(row) && !model.isHeader(row) ? namedBasesOf(model, model.sectionAt(row)) : [],
);

/** Refuses the loss of a section that another one names as its base. */
function checkBaseIsNotNamed(model: Model, lost: string): void {
  const entry = model.lookup.hasSection(lost) ? NONE : anyRow(model, entriesOfSectionsNaming, lost);
  if (entry) throw unsupported('this section is based on that one; change it first', model.headerOf(entry));
}

/** An index of the entries that have or have had each reference, so that an edit does not walk the whole file. */
class ToolReferences extends Cache {
  /** By the folded key, and then by the reference as it is written. */
  readonly byKey = new Map<string, Map<string, { named: KeyContext; entries: Set<Row> }>>();

  constructor(model: Model) {
    super(model);
    for (const row of model.rows) this.notice(row);
  }

  override notice(row: Row, change?: Change): void {
    const { model } = this;
    const { names } = model;
    // A reference that names no section follows the name of its own.
    if (model.isHeader(row) && change === Change.Rewritten)
      for (const entry of model.childrenOf(row)) this.notice(entry);
    if (model.kindOf(row) <= Kind.Header || !model.isEntry(model.entryOf(row))) return;
    for (const named of keysNamedAt(model, row, model.textOf(row))) {
      const [folded, id] = [names.foldKey(named.key, named.section), `${named.section}\n${named.key}`];
      const references = this.byKey.get(folded) ?? new Map<string, { named: KeyContext; entries: Set<Row> }>();
      const reference = references.get(id) ?? { named, entries: new Set<Row>() };
      reference.entries.add(model.entryOf(row));
      this.byKey.set(folded, references.set(id, reference));
    }
  }
}

/** The hooks of a tool with references or named bases. They refuse an edit that takes away a name which another line needs. */
export const keepsNamedThings: Hooks<Model> = {
  afterEdit(model) {
    for (const [section, key] of model.pending?.lostKeys ?? []) checkToolReferencesTo(model, section, key);
    for (const section of model.pending?.lostSections ?? []) checkBaseIsNotNamed(model, section);
  },
  checkCopiedEntry(model, entry, from) {
    const isLost = (name: string): boolean => from.lookup.hasSection(name) && !model.lookup.hasSection(name);
    const base = namedBasesOf(model, model.sectionAt(entry)).find(isLost);
    if (base) throw unsupported(`this section is based on [${shorten(base)}], ${MERGE_IT_FIRST}`);
    // What such a reference stands for may depend on the environment, so it cannot be written out.
    const lost = toolReferencesIn(model, entry).find((named) => isResolved(from, named) && !isResolved(model, named));
    if (!lost) return;
    const cause = `${quote(model.names.of(entry))} refers to ${quote(lost.key)} of [${shorten(lost.section)}]`;
    throw new Refusal('invalid-interpolation', `${cause}, ${MERGE_IT_FIRST}`);
  },
};
