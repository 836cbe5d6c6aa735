// Merges another document, or a plain object, into a document.

import { Kind } from '../../syntax/line.js';
import { groupBy } from '../../syntax/list-diff.js';
import { childrenOf, headerOf, lastLine } from '../../syntax/navigate.js';
import { FILE, NONE, type Row } from '../../syntax/row-format.js';
import { describingLines } from '../read/comment-owners.js';
import { expandedValue } from '../read/interpolation.js';
import { rawValue, requireDecodable, storedValue } from '../read/values.js';
import { Refusal } from '../report/refusal.js';
import type { Place } from '../state/lookup.js';
import { Model } from '../state/model.js';
import type { Key, Value } from '../types.js';
import { type NewValue, newValueOf } from '../write/spelling.js';
import { insertLines } from '../write/splice.js';
import { eolNear } from '../write/style.js';
import { scanAs } from '../write/transaction.js';
import { checkHeaders } from '../write/value-boundaries.js';
import { readComment, readInlineComment, writeComment, writeInlineComment } from './comment-edits.js';
import { entriesOf } from './entry-edits.js';
import { appendKey, setAll, setKey } from './key-edits.js';
import { addSection } from './section-edits.js';

/** A key to merge, with a value for each of its repeats. */
interface IncomingKey {
  readonly key: Key;
  readonly values: readonly NewValue[];
  /** Gives the comments that it had to its entries, if it is new. */
  readonly annotate?: (entries: readonly Row[]) => void;
}

interface IncomingSection {
  readonly name: string;
  readonly comment?: string;
  readonly keys: readonly IncomingKey[];
}

/** Adds what `other` has and the document lacks. With `replaces`, the keys that both have get the values of `other`. */
export function merge(model: Model, other: Model | object, replaces: boolean): void {
  const { names, lookup } = model;
  const sections = other instanceof Model ? sectionsOfDocument(model, other) : sectionsOfObject(other);
  for (const repeats of groupBy(sections, ({ name }) => names.foldSection(name)).values()) {
    const identity = identifyingKey(model, repeats);
    for (const { name, comment, keys } of repeats) {
      const id = keys.find(({ key }) => typeof key === 'string' && names.foldKey(key) === identity)?.values[0]?.text;
      const headers = lookup
        .headers(name)
        .filter((header) => identity === undefined || valueAt(model, header, identity) === id);
      const header = headers[0] ?? addSection(model, name);
      if (headers.length === 0 && comment) writeComment(model, header, comment, []);
      for (const key of keys) mergeKey(model, identity === undefined ? name : header, key, replaces);
    }
  }
  if (other instanceof Model) copyDirectives(other, model);
}

/** An include that the document lacks goes at its end. */
function copyDirectives(from: Model, model: Model): void {
  const directivesOf = ({ rows, tree }: Model): string[] =>
    rows.filter((row) => tree.kind(row) === Kind.Directive).map((row) => tree.text(row).trim());
  const wanted = directivesOf(from);
  const present = new Set(wanted.length > 0 ? directivesOf(model) : []);
  for (const text of new Set(wanted.filter((one) => !present.has(one)))) {
    const above = lastLine(model.tree);
    const line = scanAs(model, Kind.Directive, text + eolNear(model, above));
    if (!line)
      throw new Refusal('unsupported', `the other document has an include, and ${model.dialect.reader} has none`);
    insertLines(model, above, [line]);
  }
}

/** Where the repeats of a section are separate things, as WireGuard's peers are, the key that tells them apart. */
function identifyingKey(model: Model, repeats: readonly IncomingSection[]): string | undefined {
  const { names, lookup, dialect } = model;
  const [{ name, keys } = { name: '', keys: [] }] = repeats;
  const first = keys[0]?.key;
  if (typeof first !== 'string' || dialect.duplicateSections !== 'merge') return undefined;
  const isInEach = repeats.length > 1 && repeats.every((repeat) => repeat.keys.some(({ key }) => key === first));
  const isRepeated = isInEach || lookup.headers(name).filter((header) => lookup.own(header, first)).length > 1;
  return dialect.naming.identifiedBy?.(name) ?? (isRepeated ? names.foldKey(first) : undefined);
}

function valueAt(model: Model, header: Row, key: string): string | null | undefined {
  const entry = model.lookup.own(header, key);
  return entry ? storedValue(model, entry) : undefined;
}

function mergeKey(model: Model, place: Place, { key, values, annotate }: IncomingKey, replaces: boolean): void {
  const { lookup } = model;
  const isNew = !lookup.find(place, key);
  if (!isNew && !replaces) return;
  checkHeaders(model, lookup.target(place));
  const [only] = values;
  const rows = lookup.ownAll(place, key);
  const { listSuffix, repeatsWithoutSuffix } = model.dialect.naming;
  const name = typeof key === 'string' ? key : '';
  const isList =
    rows.length > 1 ||
    (rows.length > 0 && ((listSuffix !== undefined && name.endsWith(listSuffix)) || repeatsWithoutSuffix?.test(name)));
  if (!only || values.length > 1) setAll(model, place, key, values);
  else if (!isList) setKey(model, place, key, only);
  // To change the last of the repeats would lose an item that nobody named.
  else if (!rows.some((row) => storedValue(model, row) === only.text)) appendKey(model, place, key, only);
  if (isNew) annotate?.(lookup.ownAll(place, key));
}

function sectionsOfObject(object: object): IncomingSection[] {
  const entriesIn = (value: unknown): [string, unknown][] => {
    if (Object.prototype.toString.call(value) !== '[object Object]')
      throw new Refusal(
        'invalid-argument',
        "merge takes a document, or an object of sections such as { server: { port: 80 } }, with '' for the keys before any header",
      );
    return Object.entries(value as object).filter(([, part]) => part !== undefined);
  };
  const keysOf = (section: unknown): IncomingKey[] =>
    entriesIn(section).flatMap(([key, value]): IncomingKey[] =>
      typeof value === 'object' && value && !Array.isArray(value)
        ? entriesIn(value).map(([child, part]) => ({ key: [key, child], values: [newValueOf(part as Value)] }))
        : [{ key, values: [value].flat().map((item) => newValueOf(item as Value)) }],
    );
  return entriesIn(object).flatMap(([name, value]) =>
    [value].flat().map((section) => ({ name, keys: keysOf(section) })),
  );
}

function sectionsOfDocument(model: Model, other: Model): IncomingSection[] {
  const { tree, names, lookup } = other;
  // Between files of one reader, a value keeps its references and its spelling, such as PHP's constants.
  const valueOf = (entry: Row): NewValue =>
    other.dialect.reader === model.dialect.reader
      ? {
          text: requireDecodable(other, entry, storedValue(other, entry)),
          isEscaped: true,
          spelling: rawValue(other, entry) ?? undefined,
        }
      : { text: expandedValue(other, entry, headerOf(tree, entry)) };
  const incoming = (key: Key, rows: readonly Row[]): IncomingKey => ({
    key,
    values: rows.map(valueOf),
    annotate: (entries) => rows.forEach((row, index) => copyComments(other, row, model, entries[index] ?? NONE)),
  });
  const keysOf = (header: Row): IncomingKey[] =>
    [...groupBy(entriesOf(other, header), (entry) => names.folded(entry)).values()].flatMap((rows) => {
      const last = rows.at(-1) ?? NONE;
      if (!lookup.isBlock(last)) return [incoming(names.of(last), rows)];
      return childrenOf(tree, last).map((child) => incoming([names.of(last), names.of(child)], [child]));
    });
  return childrenOf(tree, FILE).map((header) => ({
    name: names.section(header),
    comment: readComment(other, header),
    keys: keysOf(header),
  }));
}

function copyComments(from: Model, source: Row, model: Model, entry: Row): void {
  const textAbove = (row: Row): string[] =>
    describingLines(from, row).map((line) => (from.tree.raw(line) ?? '').replace(/^ /, ''));
  const inline = readInlineComment(from, source);
  const above = textAbove(source);
  try {
    if (inline) writeInlineComment(model, entry, inline);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    above.push(inline ?? '');
  }
  if (above.length > 0) writeComment(model, entry, above.join('\n'), []);
  const lines = childrenOf(model.tree, entry);
  childrenOf(from.tree, source).forEach((line, index) => {
    const own = lines[index];
    if (own && textAbove(line).length > 0) writeComment(model, own, textAbove(line).join('\n'), []);
  });
}
