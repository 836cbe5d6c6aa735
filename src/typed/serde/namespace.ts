// Sorts a file's names by the field that takes them.
import { didYouMean, looksSecret, MAX_ISSUES, quote, type ErrorCode } from '../../error/index.js';
import { foldKey } from '../../syntax/dialect/index.js';
import type { DocumentReader, Row } from '../access/typed-access.js';
import type { ReadContext } from './contexts.js';

/** Names that a record takes. */
export interface Family {
  /** Of two families that take a name, the one with the longer prefix gets it. */
  readonly prefix: string;
  /** The record's key for a name in the file, if it is one of this family. */
  memberOf(name: string): string | undefined;
  nameOf(member: string): string;
}

/** The keys or sections of one scope, sorted by who names them. */
export interface SortedNames {
  readonly slots: (Row[] | undefined)[];
  /** Those that no field names. */
  readonly others: Row[];
  /** Where they stand, for putting those of several slots in order. */
  readonly document: DocumentReader;
  readonly parents: readonly Row[];
}

/** The names that a schema gives to the keys of one section or block, or to the sections of a file. */
export class Namespace {
  readonly what: 'key' | 'section';
  readonly fold: (name: string) => string;
  readonly families: Family[] = [];
  /** Unknown names that start with one of these are errors. */
  readonly strictPrefixes: string[] = [];
  /** No `Map`, which would compare the characters of a file's key anew in every section. */
  readonly #slots = Object.create(null) as Record<string, number | undefined>;
  readonly #byLowerCase = new Map<string, number>();
  readonly #names: string[] = [];
  /** The slot that each near miss means. Built on first use, when all names are known. */
  #byNearMiss: Map<string, number> | undefined;

  constructor(what: 'key' | 'section', fold: (name: string) => string) {
    this.what = what;
    this.fold = fold;
  }

  /** The slot in which a group holds the rows of this name. */
  slotOf(name: string): number {
    const slot = this.#slots[this.fold(name)] ?? this.#names.push(name) - 1;
    this.#slots[this.fold(name)] = slot;
    this.#byLowerCase.set(name.toLowerCase(), slot);
    return slot;
  }

  isReserved(name: string): boolean {
    return this.fold(name) in this.#slots;
  }

  /** The rows that a group has of a reserved name. */
  rowsOf(name: string, { slots }: SortedNames): readonly Row[] {
    return slots[this.#slots[this.fold(name)] ?? -1] ?? [];
  }

  /** Sorts the children of `parents`, then those of `defaults` that they do not hide. */
  sortNames({ document }: ReadContext, parents: readonly Row[], defaults?: readonly Row[]): SortedNames {
    const slots = new Array<Row[] | undefined>(this.#names.length);
    const others: Row[] = [];
    const group = { slots, others, document, parents };
    // A schema does not know which section it is for, so the section's own spellings are looked up here.
    const { dialect } = document;
    const section = dialect.rulesIn && this.what === 'key' && parents[0] ? document.name(parents[0]) : undefined;
    const spelled = section === undefined ? undefined : this.#names.map((name) => foldKey(dialect, name, section));
    const slotOf = (name: string): number | undefined =>
      spelled?.includes(name) ? spelled.indexOf(name) : this.#slots[spelled ? this.fold(name) : name];
    for (const parent of parents) {
      for (let row = document.firstChild(parent); row; row = document.nextSibling(row)) {
        const name = document.foldedName(row);
        if (!name) continue;
        const slot = slots.length > 0 ? slotOf(name) : undefined;
        const rows = slot === undefined ? others : slots[slot];
        if (rows) rows.push(row);
        else slots[slot ?? 0] = [row];
      }
    }
    if (!defaults?.length) return group;
    const own = new Set(others.map((row) => document.foldedName(row)));
    for (const row of defaults) {
      const name = document.foldedName(row) ?? '';
      const slot = this.#slots[name];
      if (slot !== undefined) slots[slot] ??= [row];
      else if (this.families.length > 0 && !own.has(name)) others.push(row);
    }
    return group;
  }

  /** The record that takes a name, if any. */
  familyOf(name: string): Family | undefined {
    let best: Family | undefined;
    for (const family of this.families)
      if (family.prefix.length >= (best?.prefix.length ?? 0) && family.memberOf(name) !== undefined) best = family;
    return best;
  }

  /** Reports names that miss a field only by their letter case, and unknown ones where those are errors. */
  checkOthers({ slots, others }: SortedNames, section: string, context: ReadContext): void {
    const { unknown } = context;
    const hasNames = this.#names.length + this.strictPrefixes.length > 0 || this.families.some(({ prefix }) => prefix);
    if (others.length === 0 || !(hasNames || unknown)) return;
    const { document } = context;
    const { defaultSection } = document.dialect;
    for (const row of others) {
      const name = document.name(row);
      const lowerCase = name.toLowerCase();
      const slot = this.#byLowerCase.get(lowerCase);
      let issue: [ErrorCode, string] | undefined;
      if (slot !== undefined && !slots[slot] && !context.ignoresUnknown) {
        issue = ['wrong-case', `case matters here; write ${quote(this.#names[slot] ?? '')}`];
      } else if (!this.familyOf(name)) {
        const isInOtherCase = ({ prefix }: Family): boolean =>
          lowerCase.startsWith(prefix.toLowerCase()) && !name.startsWith(prefix);
        const family = this.families.find(isInOtherCase);
        const isStrict =
          unknown === 'error' || this.strictPrefixes.some((prefix) => this.fold(name).startsWith(this.fold(prefix)));
        // Defaults are there for all sections, so no one section's schema has to know them.
        const isShared = (): boolean =>
          section !== defaultSection && document.name(document.headerOf(row)) === defaultSection;
        const meant = context.nearMisses && !isStrict ? this.#absentFieldLike(name, slots) : undefined;
        if (meant !== undefined) context.nearMisses?.add(row);
        if (family && !context.ignoresUnknown)
          issue = ['wrong-case', `case matters here; start it with ${quote(family.prefix)}`];
        else if (meant !== undefined)
          this.reportUnknown(row, context, undefined, `; did you mean ${quote(meant)}? If not, use unknown: 'ignore'`);
        else if ((isStrict || unknown) && !isShared()) this.reportUnknown(row, context, isStrict ? undefined : unknown);
      }
      if (issue) context.fail(...issue, { row, path: [...context.path, name], isAboutName: true });
    }
  }

  #absentFieldLike(name: string, slots: SortedNames['slots']): string | undefined {
    this.#byNearMiss ??= new Map(this.#names.flatMap((field, slot) => nearMissesOf(field).map((miss) => [miss, slot])));
    const slot = this.#byNearMiss.get(withoutStyle(name));
    return slot === undefined || slots[slot] ? undefined : this.#names[slot];
  }

  /** Names the field that a name may be a misspelling of, or is `''`. */
  hintFor(name: string): string {
    return didYouMean(name, this.#names);
  }

  /** Fails, unless there is a place for warnings. */
  reportUnknown(row: Row, context: ReadContext, warnings: ReadContext['unknown'], reason?: string): void {
    if (warnings instanceof Map && warnings.size >= MAX_ISSUES) return;
    const name = context.document.name(row);
    const hint = reason ?? this.hintFor(name);
    // The misspelling of a secret's name holds that secret.
    const secret = context.secret || looksSecret(hint);
    const [code, message] = [`unknown-${this.what}` as const, `unknown ${this.what}${hint}`];
    const issue = { code, message, path: [...context.path, name], row, isAboutName: true, secret };
    if (!(warnings instanceof Map)) context.fail(issue.code, issue.message, issue);
    else warnings.set(row, issue);
  }
}

const NOTHING: readonly Row[] = [];

/** The rows in some slots of a group, in file order. */
export function rowsAt(group: SortedNames | undefined, slots: readonly number[]): readonly Row[] {
  if (slots.length === 1) return group?.slots[slots[0] ?? 0] ?? NOTHING;
  const filled = slots.map((slot) => group?.slots[slot]).filter((rows) => rows !== undefined);
  if (!group || filled.length < 2) return filled[0] ?? NOTHING;
  const wanted = new Set(filled.flat());
  // An inherited name yields to the section's own.
  const own = group.parents.flatMap((parent) => group.document.children(parent)).filter((row) => wanted.has(row));
  return own.length > 0 ? own : [...wanted];
}

/** Shorter names, such as `id` and `uid`, are too often one letter apart by right. */
const SHORTEST = 4;

/** A name less its letter case and what parts its words, so that `log_level` and `logLevel` are one. */
export function withoutStyle(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

/** The name itself, and with two letters swapped, or one missing or doubled, all without style. */
export function nearMissesOf(field: string): string[] {
  const name = withoutStyle(field);
  const misses = [name];
  if (name.length < SHORTEST) return misses;
  // What follows a bracket is a language or an index, as in `Name[fa]`.
  for (const { 0: letter, index } of name.replace(/\[.*/, '').matchAll(/[a-z]/g)) {
    const [before, after] = [name.slice(0, index), name.slice(index + 1)];
    misses.push(before + after, before + letter + letter + after);
    if (/^[a-z]/.test(after)) misses.push(before + after.charAt(0) + letter + after.slice(1));
  }
  return misses;
}
