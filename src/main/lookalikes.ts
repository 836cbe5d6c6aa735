// Refuses names and whole files that only look like what the caller means.
import { python } from '../dialects/python/python.js';
import { quote } from '../error/excerpt.js';
import { Kind } from '../syntax/line.js';
import { childrenOf } from '../syntax/navigate.js';
import type { Row } from '../syntax/row-format.js';
import type { Place } from '../core/model/lookup.js';
import type { Cache, Change, Model } from '../core/model/model.js';
import { Refusal } from '../core/model/refusal.js';
import type { Key } from '../core/model/types.js';
import { strayBytesMessage } from '../core/model/unseen-characters.js';

/** Formats that only look like INI, each with the names and the lines that give it away. */
const OTHER_FORMATS: readonly (readonly [what: string, name: RegExp | undefined, line: RegExp])[] = [
  [
    "Godot's format",
    /\.(?:godot|tscn|tres|import|gdextension)$|export_presets\.cfg$/,
    /^\[gd_(?:scene|resource) |^config_version=\d/m,
  ],
  ["the format of Windows' registry", /\.reg$/i, /^\ufeff?(?:Windows Registry Editor Version|REGEDIT4)/],
  ['a format with += and -=, such as that of buildout', undefined, /^[\w.-]+[ \t]+[+-]=|^\w+\+=/m],
];

/** Refuses any edit of a file in such a format, unless the caller has named a dialect. */
export function refuseOtherFormat(model: Model): void {
  const what = model.origin.isChosenByFile && model.cache(OtherFormat).what;
  if (what)
    throw new Refusal(
      'unsupported',
      `this file is in ${what}, which only looks like INI; to edit it all the same, pass dialect: 'literal' and spell each value yourself`,
    );
}

class OtherFormat implements Cache {
  readonly what: string | undefined;

  constructor({ tree, origin: { path = '' }, isGuess, dialect }: Model) {
    // Many programs share configparser's dialect, so it says as little of a file's program as a guess does.
    const formats = isGuess || dialect === python ? OTHER_FORMATS : [];
    this.what = formats.find(([, name, line]) => name?.test(path) === true || line.test(tree.source))?.[0];
  }

  notice(): void {}
}

/** Refuses to take a section or key for absent if the file may have it in another letter case, or in another encoding. */
export function refuseLookalike(model: Model, place: Place, key?: Key): void {
  const { lookup, names, input } = model;
  if (!model.isGuess && !input.hasStrays) return;
  const section = lookup.nameOf(place);
  const hasSection = lookup.hasSection(section);
  if (hasSection && (key === undefined || lookup.find(place, key))) return;
  const name = hasSection ? String(key) : section;
  if (input.hasStrays && /[\x80-\uffff]/.test(name)) throw new Refusal('invalid-encoding', strayBytesMessage(model));
  if (!model.isGuess || model.pending?.hasSchema) return;
  const twin = model.cache(NamesInLowerCase).find(section, hasSection ? name : undefined);
  if (twin && names.of(twin) !== name)
    throw new Refusal(
      'wrong-case',
      `the file has ${quote(names.of(twin))}, and its program may ignore case; use that name, or pass dialect: 'ini' if the two differ`,
      twin,
    );
}

class NamesInLowerCase implements Cache {
  readonly #model: Model;
  readonly #rows = new Map<string, Set<Row>>();

  constructor(model: Model) {
    this.#model = model;
    for (const row of model.rows) this.notice(row);
  }

  /** A header, or with `key` an entry, that has this name in any letter case. */
  find(section: string, key: string | undefined): Row | undefined {
    const id = idOf(section, key);
    for (const row of this.#rows.get(id) ?? [])
      if (this.#model.tree.isAttached(row) && this.#idAt(row) === id) return row;
    return undefined;
  }

  notice(row: Row, change?: Change): void {
    const { tree } = this.#model;
    const id = this.#idAt(row);
    if (id !== undefined) this.#rows.set(id, (this.#rows.get(id) ?? new Set<Row>()).add(row));
    if (change === 'rewritten' && tree.kind(row) === Kind.Header)
      for (const entry of childrenOf(tree, row)) this.notice(entry);
  }

  #idAt(row: Row): string | undefined {
    const { tree, names } = this.#model;
    if (tree.kind(row) === Kind.Header) return idOf(names.section(row), undefined);
    return tree.kind(row) === Kind.Entry ? idOf(names.section(tree.parent(row)), names.of(row)) : undefined;
  }
}

function idOf(section: string, key: string | undefined): string {
  return key === undefined ? section.toLowerCase() : `${section}\n${key.toLowerCase()}`;
}
