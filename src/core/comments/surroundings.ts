// What the active lines around a run of comments show about those comments.
import { Kind, nameOf, NONE, rawOf, ROOT, type Line, type Model, type Row } from '../model/index.js';

/** How many statements on each side show the file's habits. */
const NEARBY = 4;

/** A key that the deeper lines below it are nested in. */
export interface Parent {
  readonly row: Row;
  readonly depth: number;
}

interface Facts {
  readonly section: string;
  /** The active key above, where indent would join a line to it. */
  readonly parent: Parent | undefined;
  /** Whether the value of that key goes on below the comments. */
  readonly isInsideValue: boolean;
  /** The indent of the keys directly above and below. */
  readonly depths: readonly number[];
  readonly usesColons: boolean;
  readonly hasBareKeys: boolean;
  readonly hasWordyKeys: boolean;
}

/** The surroundings of the comments under one statement. They are looked at only if a comment resembles a setting. */
export class Surroundings {
  readonly #model: Model;
  readonly #statement: Row;
  #facts: Facts | undefined;
  #revision = 0;
  #hasChanged = false;

  constructor(model: Model, statement: Row) {
    this.#model = model;
    this.#statement = statement;
  }

  get facts(): Facts {
    if (!this.#facts) this.#revision = this.#model.revision;
    this.#facts ??= factsUnder(this.#model, this.#statement);
    return this.#facts;
  }

  /** Whether edits have made the facts untrue, and with them what was concluded from them. */
  get hasChanged(): boolean {
    const { revision } = this.#model;
    if (this.#facts && !this.#hasChanged && revision !== this.#revision)
      this.#hasChanged = JSON.stringify(factsUnder(this.#model, this.#statement)) !== JSON.stringify(this.#facts);
    this.#revision = revision;
    return this.#hasChanged;
  }
}

function factsUnder(model: Model, statement: Row): Facts {
  const below = model.statementAfter(statement);
  const entries: Line[] = [];
  for (let up = statement, down = below, step = 0; step < NEARBY; step++) {
    for (const row of [up, down]) if (model.isEntry(row)) entries.push(model.lineOf(row));
    up = up > ROOT ? model.statementBefore(model.entryOf(up) || up) : NONE;
    down = down && model.statementAfter(down);
  }
  const [nearest] = entries;
  const parent = model.rules.continuation === 'indent' ? model.entryOf(statement) : NONE;
  const keys = [statement, below].filter((row) => model.kindOf(row) > Kind.Header);
  return {
    section: model.sectionAt(statement),
    parent: parent ? { row: parent, depth: model.depth(parent) } : undefined,
    isInsideValue: model.isContinuation(below),
    depths: [...new Set(keys.map((row) => model.depth(row)))],
    usesColons: nearest ? hasColon(nearest) : (model.style.assign ?? model.rules.style.assign).includes(':'),
    hasBareKeys: entries.some((line) => rawOf(line) === null),
    hasWordyKeys: entries.some((line) => /\s/.test(nameOf(line))),
  };
}

/** Whether an entry's delimiter is a colon. */
export function hasColon(line: Line): boolean {
  return /^\s*:/.test(line.text.slice(line.nameEnd));
}
