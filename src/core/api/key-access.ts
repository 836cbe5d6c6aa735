// Checks the arguments of the methods that take a key, and runs them.
import { checkOptions, invalidArgument, type Path } from '../../error/index.js';
import { parseBoolean, parseNumber } from '../../syntax/dialect/index.js';
import { removeEntry } from '../edit/entry-edits.js';
import { appendKey, setAll, setKey, type NewKey } from '../edit/key-edits.js';
import { refuseLineThatWins, refuseOverriddenRead } from '../edit/overridden.js';
import { edit } from '../edit/transaction.js';
import { invalidValue, wrongArgument, type Key, type Model, type Place, type Row, type Value } from '../model/index.js';
import { checkNamesAreClear } from '../model/several-things.js';
import type { DeleteOptions, UncommentOptions, ValueOptions } from '../model/types.js';
import { refusalsAsErrors } from '../report/as-errors.js';
import { expandedValue } from '../value/read-value.js';
import { newValueOf } from '../value/spelling.js';
import { commentOutReversibly, uncomment } from './seldom-used.js';

/** Refuses a name that is no string, as callers without types may pass. */
export function checkName(name: unknown, what = 'a section name'): string {
  if (typeof name !== 'string') throw invalidArgument(`${what} must be a string`);
  return name;
}

/** Refuses a key that is neither a name nor a pair of names. */
export function checkKey(key: Key): Key {
  const isPair = Array.isArray(key) && key.length === 2 && key.every((name) => typeof name === 'string');
  return isPair ? key : checkName(key, 'a key, or each part of [parent, child],');
}

/** The methods that `Document` and `Section` share, for one key in one place. */
export class KeyAccess {
  readonly #model: Model;
  readonly #place: Place;
  readonly #key: Key;

  constructor(model: Model, place: Place, key: Key) {
    this.#model = model;
    this.#place = place;
    this.#key = checkKey(key);
  }

  find(): Row {
    return this.#model.lookup.find(this.#place, this.#key);
  }

  own(): Row {
    return this.#model.lookup.own(this.#place, this.#key);
  }

  get(): string | null | undefined {
    return refusalsAsErrors(this.#model, this.#path, () => {
      checkNamesAreClear(this.#model, this.#place, this.#key);
      const row = this.find();
      refuseOverriddenRead(this.#model, this.#place, this.#key, row);
      return row ? this.#read(row) : undefined;
    });
  }

  getBoolean(): boolean | undefined {
    return this.#getAs('boolean', (text) => parseBoolean(text, this.#model.rules.scalars));
  }

  getNumber(): number | undefined {
    return this.#getAs('number', (text) => parseNumber(text ?? '', this.#model.rules.scalars) ?? undefined);
  }

  getAll(): (string | null)[] {
    return this.#model.lookup.findAll(this.#place, this.#key).map((row) => this.#read(row));
  }

  set(value: Value, options: ValueOptions = {}, where?: () => NewKey): boolean {
    const { raw } = checkOptions(options, ['raw']);
    return this.#edit((model, place, key) => setKey(model, place, key, newValueOf(value, raw), where?.()));
  }

  append(value: Value, options: ValueOptions = {}): boolean {
    const { raw } = checkOptions(options, ['raw']);
    return this.#edit((model, place, key) => appendKey(model, place, key, newValueOf(value, raw)));
  }

  setAll(values: readonly Value[], options: ValueOptions = {}): boolean {
    const { raw } = checkOptions(options, ['raw']);
    return this.#edit((model, place, key) => {
      if (!Array.isArray(values)) throw wrongArgument('setAll takes an array');
      const wanted = Array.from(values, (value: Value) => newValueOf(value, raw));
      setAll(model, place, key, wanted);
    });
  }

  delete(options: DeleteOptions = {}): boolean {
    const { comments = false } = checkOptions(options, ['comments']);
    return this.#edit((model, place, key) => {
      refuseLineThatWins(model, place, key);
      for (const row of model.lookup.ownAll(place, key)) removeEntry(model, row, comments);
    });
  }

  commentOut(): boolean {
    return this.#edit((model, place, key) => {
      refuseLineThatWins(model, place, key);
      commentOutReversibly(model, model.lookup.ownAll(place, key));
    });
  }

  uncomment(options: UncommentOptions = {}): boolean {
    const { all = false } = checkOptions(options, ['all']);
    return this.#edit((model, place, key) => uncomment(model, place, key, all));
  }

  get #path(): Path {
    const section = this.#model.lookup.nameOf(this.#place);
    return typeof this.#key === 'string' ? [section, this.#key] : [section, ...this.#key];
  }

  #getAs<T>(what: string, parse: (text: string | null) => T | undefined): T | undefined {
    const text = this.get();
    if (text === undefined) return undefined;
    return refusalsAsErrors(this.#model, this.#path, () => {
      const value = parse(text);
      if (value !== undefined) return value;
      throw invalidValue(`${this.#model.rules.reader} does not read this as a ${what}`, this.find());
    });
  }

  #read(row: Row): string | null {
    return refusalsAsErrors(this.#model, row, () => expandedValue(this.#model, row, this.#place));
  }

  #edit(action: (model: Model, place: Place, key: Key) => void): boolean {
    return edit(this.#model, this.#path, () => {
      checkNamesAreClear(this.#model, this.#place, this.#key);
      action(this.#model, this.#place, this.#key);
    });
  }
}
