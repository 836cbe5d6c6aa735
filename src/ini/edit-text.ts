// Edits a text so that npm `ini` reads it as an object.
import { LINE_SEPARATOR } from '../dialects/developer/npm-text.js';
import { groupBy } from '../syntax/list-diff.js';
import { ABSENT, differingKeys, hasExtraSection, isEmpty, matches, partOf } from './compare.js';
import { keyLinesOf, SectionKeys } from './edit-keys.js';
import { safe, sectionName, stepsOf } from './escapes.js';
import { readObject, type Block, type Values } from './read-object.js';
import { TextChanges } from './text-changes.js';
import type { EncodeOptions, LineStyle } from './write-object.js';
import { isSection, keyWidth, sectionText, styleOf, writeObject } from './write-object.js';

/**
 * The text with the least changes that make it read as `values`. Some objects cannot be written in place, since in `ini`
 * one line can change what another means. So each result is read back, and the next try rewrites more.
 */
export function editText(source: string, given: Values, options: EncodeOptions): string {
  const bracketedArray = options.bracketedArray !== false;
  const assign = /^[^\s;#[][^=\r\n]*?( ?= ?)\S/m.exec(source.slice(0, 20_000))?.[1];
  const style = styleOf(options, { eol: /\r\n?|\n/.exec(source)?.[0], assign });
  const { section } = options;
  const text = section ? underSection(source, section, style) : source;
  const steps = section ? stepsOf(section) : [];
  const nested = (object: Values): Values =>
    steps.reduceRight<Values>((inner, step) => ({ [step.replaceAll('\\.', '.')]: inner }), object);
  const values = nested(given);

  let fresh: { text: string; values: Values } | undefined;
  const asNew = (): NonNullable<typeof fresh> => {
    const written = fresh?.text ?? writeObject(given, section, { ...styleOf(options), eol: style.eol });
    fresh ??= { text: written, values: readObject(written, bracketedArray) };
    return fresh;
  };
  const wrongIn = (result: string): string[] => {
    const unreadable: string[] = [];
    const read = readObject(result, bracketedArray, { underNull: (name) => unreadable.push(stepsOf(name)[0] ?? '') });
    const differing = differingKeys(read, values);
    return differing.filter((key) => !matches(partOf(read, key), partOf(asNew().values, key))).concat(unreadable);
  };

  const comments = (): string[] => source.split(/[\r\n]+/).filter((line) => /^\s*[;#]/.test(line));
  const wholly = (): string => [...comments(), asNew().text].join(style.eol);

  if (section) {
    const [moved, meant] = [readObject(text, bracketedArray), nested(readObject(source, bracketedArray))];
    // A section that only the move brought about would be taken for a deleted one, and lose its comments.
    if (!matches(moved, meant) || hasExtraSection(moved, meant)) return wholly();
  }
  const editor = new TextEditor(text, options, style);
  const inPlace = editor.edit(values, []);
  const wrong = inPlace === undefined || editor.isSure ? [] : wrongIn(inPlace);
  if (wrong.length === 0) return inPlace ?? text;
  const partly = new TextEditor(text, options, style).edit(values, wrong) ?? text;
  return wrongIn(partly).length === 0 ? partly : wholly();
}

/** A text with its first keys and all its sections moved into one section. */
function underSection(text: string, section: string, { eol }: LineStyle): string {
  const changes = new TextChanges(text, eol);
  const blocks: Block[] = [];
  readObject(text, true, { block: (block) => blocks.push(block) });
  for (const block of blocks) {
    const [first] = block.name === undefined ? keyLinesOf(text, block, true) : [];
    if (first) changes.insert(changes.topOf(first.start), `[${safe(section)}]${eol}`);
    if (block.name !== undefined)
      changes.replace(block.start, block.bodyStart, `[${safe(`${section}.${block.name}`)}]`);
  }
  return changes.result([]);
}

/** One try at an edit. */
class TextEditor {
  /** Whether only plain keys got plain values, which no other line can change the meaning of. */
  isSure: boolean;
  readonly #changes: TextChanges;
  readonly #options: EncodeOptions;
  readonly #style: LineStyle;
  readonly #root: Values;
  /** The blocks whose keys went into each object, once so many were searched for that an index is quicker. */
  #byOwner: Map<unknown, Block[]> | undefined;
  #searches = 0;
  readonly #blocks: Block[] = [];
  readonly #newSections: string[] = [];

  constructor(text: string, options: EncodeOptions, style: LineStyle) {
    this.#changes = new TextChanges(text, style.eol);
    this.#options = options;
    this.#style = style;
    this.#root = readObject(text, style.suffix !== '', { block: (block) => this.#blocks.push(block) });
    this.isSure = style.suffix !== '';
  }

  /** The new text, or `undefined` if nothing differs. The top-level names in `anew` are taken out and written again. */
  edit(values: Values, anew: readonly string[]): string | undefined {
    const keys = this.#keysOf(this.#root);
    for (const name of anew) {
      keys.remove(name);
      for (const block of this.#blocks)
        if (block.name !== undefined && [name, stepsOf(name).join('\\.')].includes(stepsOf(block.name)[0] ?? ''))
          this.#clear(block);
      Reflect.deleteProperty(this.#root, name);
    }
    const differs = this.#editSection(this.#root, values, undefined);
    return differs || anew.length > 0 ? this.#changes.result(this.#newSections) : undefined;
  }

  #editSection(read: Values, wanted: Values, name: string | undefined): boolean {
    const style = this.#style;
    // A section that holds only comments is not empty to whoever deletes it.
    const differing = differingKeys(read, wanted, isSection);
    if (differing.length === 0) return false;
    const blocks = this.#blocksOf(read);
    const keys = this.#keysOf(read);
    const width = keyWidth(wanted, style);
    const added = Object.create(null) as Values;

    for (const key of style.sort ? differing.sort() : differing) {
      const [old, value] = [partOf(read, key), partOf(wanted, key)];
      const hasHeaders = isSection(old) && this.#blocksUnder(old).length > 0;
      if (hasHeaders && isSection(value)) {
        this.#editSection(old, value, sectionName(name, key));
        continue;
      }
      const hasPlainName = /^[\w@:/-]+$/.test(key) && !(key in Object.prototype);
      const isScalar = typeof old !== 'object' && typeof value !== 'object' && value !== ABSENT;
      this.isSure &&= blocks.length > 0 && hasPlainName && isScalar && !LINE_SEPARATOR.test(String(value));
      this.isSure &&= differing.length < 8 && this.#searches < 64;
      this.isSure &&= !this.#blocks.some((block) => block.name?.startsWith(sectionName(name, key)));
      if (hasHeaders)
        for (const block of this.#blocksUnder(old)) if (!this.#changes.removeSection(block.start)) this.#clear(block);
      if (isSection(value) || isEmpty(value)) keys.remove(key);
      if (isSection(value)) this.#newSections.push(writeObject(value, sectionName(name, key), style));
      else if (!isEmpty(value) && blocks.length > 0) keys.set(key, value, width);
      else if (!isEmpty(value)) added[key] = value;
    }
    keys.finish();

    // `ini` writes no header for a section without keys, and must meet a section before its subsections.
    if (name !== undefined && isEmpty(wanted)) for (const block of blocks) this.#removeHeader(block);
    const ownText = sectionText(added, name, style);
    const [first] = ownText ? this.#blocksUnder(read).sort((a, b) => a.start - b.start) : [];
    if (first) this.#changes.insert(this.#changes.topOf(first.start), ownText + style.eol);
    return true;
  }

  #keysOf(section: Values): SectionKeys {
    return new SectionKeys(this.#changes, this.#blocksOf(section), this.#options, this.#style);
  }

  /** Takes out a header and its keys, and keeps every comment. */
  #clear(block: Block): void {
    new SectionKeys(this.#changes, [block], this.#options, this.#style).remove();
    this.#removeHeader(block);
  }

  #removeHeader({ start, bodyStart }: Block): void {
    this.#changes.removeLines(start, bodyStart);
  }

  #blocksOf(section: Values): Block[] {
    if (this.#searches++ < 8) return this.#blocks.filter(({ values }) => values === section);
    this.#byOwner ??= groupBy(this.#blocks, ({ values }) => values);
    return this.#byOwner.get(section) ?? [];
  }

  #blocksUnder(section: Values): Block[] {
    const subsections = Object.values(section).filter(isSection);
    return [...this.#blocksOf(section), ...subsections.flatMap((inner) => this.#blocksUnder(inner))];
  }
}
