// Lists the sections, keys and comments that another document or a plain object brings to a document.
import { eolOf, indentOf, Kind, tailOf, withoutEol } from '../../syntax/line.js';
import { groupBy, joinLists } from '../../syntax/list-diff.js';
import { childrenOf, headerOf, lastStatementOf, linesBetween, statementBefore } from '../../syntax/navigate.js';
import { FILE, NONE, ROOT, type Row } from '../../syntax/row-format.js';
import { describingLines, endOfSection } from '../comments/comment-owners.js';
import {
  inlineCommentOf,
  readComment,
  readInlineComment,
  writeComment,
  writeInlineComment,
} from '../edit/comment-edits.js';
import { entriesOf } from '../edit/entry-edits.js';
import { addComment } from '../edit/line-edits.js';
import type { Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import type { Key, Value } from '../model/types.js';
import { rawValue, storedValue } from '../model/values.js';
import { requireDecodable } from '../report/decodable.js';
import { blankLine, checkCharacters, commentLine, scanAs } from '../splice/refuse-unreadable.js';
import { insertLines } from '../splice/splice.js';
import { commentStyle, eolNear, exampleNear, quoteOf } from '../splice/style.js';
import { quoteOfAll } from '../unknown/habits.js';
import { expandedValue, interpolationIn } from '../value/interpolation.js';
import { newValueOf, type NewValue } from '../value/spelling.js';

/** A key, with a value for each of its repeats. */
export interface IncomingKey {
  readonly key: Key;
  readonly values: readonly NewValue[];
  /** Whether it came as an array, whose values are the items of a list where the tool splits this key. */
  readonly isArray?: boolean;
  /** For each repeat, what gives its comments to the entry that it has become. */
  readonly annotations: readonly ((entry: Row, which: WhichComments) => void)[];
}

/** Those inside the value; also those that describe the key; or all since the key above. */
type WhichComments = 'inner' | 'own' | 'all';

/** One occurrence of a section. */
export interface IncomingSection {
  readonly name: string;
  readonly keys: readonly IncomingKey[];
  /** Gives a new section the comment above this one, and those under its last key. */
  readonly annotate?: (header: Row) => void;
}

/** The sections of an object like that of `toObject`. */
export function sectionsOfObject(object: object): IncomingSection[] {
  const entriesIn = (value: unknown): [string, unknown][] => {
    if (Object.prototype.toString.call(value) !== '[object Object]')
      throw new Refusal(
        'invalid-argument',
        "expected a document, or an object of sections such as { server: { port: 80 } }, with '' for the keys before any header",
      );
    return Object.entries(value as object).filter(([, part]) => part !== undefined);
  };
  const repeatsIn = (value: unknown): unknown[] => (Array.isArray(value) ? value.flat(0) : [value]);
  const incoming = (key: Key, values: unknown[]): IncomingKey => ({
    key,
    values: values.map((value) => newValueOf(value as Value)),
    annotations: [],
  });
  const keysOf = (section: unknown): IncomingKey[] =>
    joinLists(entriesIn(section), ([key, value]) =>
      typeof value === 'object' && value && !Array.isArray(value)
        ? entriesIn(value).map(([child, part]) => incoming([key, child], [part]))
        : [{ ...incoming(key, repeatsIn(value)), isArray: Array.isArray(value) }],
    );
  return joinLists(entriesIn(object), ([name, value]) =>
    repeatsIn(value).map((section) => ({ name, keys: keysOf(section) })),
  );
}

/** The sections of `from` with the keys that its reader uses, as values for `model`. */
export function sectionsOfDocument(from: Model, model: Model): IncomingSection[] {
  const { tree, names, lookup } = from;
  const quotesAll = quoteOfAll(model, exampleNear(model, Kind.Entry, ROOT, ROOT)) !== '';
  const valueOf = (entry: Row): NewValue => {
    const section = names.section(headerOf(tree, entry));
    if (
      from.dialect.reader !== model.dialect.reader ||
      interpolationIn(from, section) !== interpolationIn(model, section)
    )
      return { text: expandedValue(from, entry, section) };
    if (quotesAll && !quoteOf(from, rawValue(from, entry))) return { text: storedValue(from, entry) };
    // Between files of one reader, a value keeps its references and its spelling, such as PHP's constants.
    const text = requireDecodable(from, entry, storedValue(from, entry));
    return { text, isEscaped: true, spelling: rawValue(from, entry) ?? undefined };
  };
  const incoming = (key: Key, rows: readonly Row[]): IncomingKey => ({
    key,
    values: rows.map(valueOf),
    annotations: rows.map((row) => (entry, which) => copyComments(from, row, model, entry, which)),
  });
  const keepsRepeats = from.dialect.duplicates === 'last' && model.dialect.duplicates === 'last';
  const keysOf = (header: Row): IncomingKey[] =>
    [...groupBy(entriesOf(from, header), (entry) => names.folded(entry)).values()].flatMap((rows) => {
      const key = names.of(rows[0] ?? NONE);
      const used = lookup.own(names.section(header), key);
      if (lookup.isBlock(used) && rows.includes(used))
        return childrenOf(tree, used).map((child) => incoming([key, names.of(child)], [child]));
      if (keepsRepeats && !lookup.isBlock(used) && !lookup.spansHeaders(names.section(header)))
        return [incoming(key, rows)];
      return rows.includes(used)
        ? [incoming(key, keepsRepeats ? lookup.ownAll(names.section(header), key) : [used])]
        : [];
    });
  const counts = (header: Row): boolean =>
    /first|last/.test(from.dialect.duplicateSections)
      ? lookup.target(names.section(header)) === header
      : from.dialect.duplicateSections === 'merge' ||
        lookup.lastNamesake(names.section(header)) === header ||
        names.section(header) === from.dialect.defaultSection;
  return childrenOf(tree, FILE)
    .filter(counts)
    .map((header) => ({
      name: names.section(header),
      keys: keysOf(header),
      annotate(added) {
        const comment = readComment(from, header);
        if (comment && !readComment(model, added)) writeComment(model, added, comment, []);
        copyInlineComment(from, header, model, added);
        const trailing = linesBetween(tree, lastStatementOf(tree, header), endOfSection(from, header)).slice(1);
        copyLines(from, trailing, model, endOfSection(model, added), model.tree.lastChild(added));
      },
    }));
}

function copyComments(from: Model, source: Row, model: Model, entry: Row, which: WhichComments): void {
  const { tree } = from;
  if (!from.lookup.isBlock(source)) copyLayout(from, source, model, entry);
  if (which === 'inner') return;
  const opensBlock =
    from.lookup.isBlock(tree.parent(source)) && !tree.previousSibling(source) && !model.tree.previousSibling(entry);
  if (opensBlock) copyComments(from, tree.parent(source), model, model.tree.parent(entry), which);
  const above =
    which === 'all'
      ? linesBetween(tree, statementBefore(tree, source), source).slice(1, -1)
      : describingLines(from, source);
  copyLines(from, above, model, model.tree.previous(entry), entry);
  copyInlineComment(from, source, model, entry);
}

/** Gives the further lines of a value the steps of indent and the comments that they came with, as a macro needs. */
function copyLayout(from: Model, source: Row, model: Model, entry: Row): void {
  const { tree } = model;
  const [theirs, ours] = [childrenOf(from.tree, source), childrenOf(tree, entry)];
  if (theirs.length !== ours.length || theirs.length === 0) return;
  const base = theirs.reduce((least, line) => Math.min(least, from.tree.depth(line)), Infinity);
  const indent = ours.map((line) => indentOf(tree.line(line))).reduce((a, b) => (b.length < a.length ? b : a));
  const isSameReader = from.dialect.reader === model.dialect.reader;
  const present = new Set(linesBetween(tree, entry, lastStatementOf(tree, entry)).map((line) => tree.raw(line)));
  ours.forEach((line, index) => {
    const other = theirs[index] ?? NONE;
    const stepOf = (row: Row): string => indent + indentOf(from.tree.line(row)).slice(base);
    const remark = isSameReader && !inlineCommentOf(model, line) ? tailOf(from.tree.line(other)).trimEnd() : '';
    checkCharacters(model, requireDecodable(from, other, remark), 'invalid-comment');
    const text = tree.text(line).slice(tree.depth(line));
    const stepped = scanAs(model, Kind.Continuation, stepOf(other) + withoutEol(text) + remark + eolOf(text));
    if (stepped && stepped.text !== tree.text(line)) model.rewrite(line, stepped);
    const comments = linesBetween(from.tree, statementBefore(from.tree, other), other).filter(
      (row) => from.tree.kind(row) === Kind.Comment && !present.has(from.tree.raw(row)),
    );
    if (model.dialect.emptyLinesInValues) copyLines(from, comments, model, tree.previous(line), line, stepOf);
    if (!inlineCommentOf(model, line)) copyInlineComment(from, other, model, line);
  });
}

function copyInlineComment(from: Model, source: Row, model: Model, statement: Row): void {
  const inline = readInlineComment(from, source);
  try {
    if (inline) writeInlineComment(model, statement, inline);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    addComment(model, inline ?? '', model.tree.previous(statement), statement);
  }
}

/** Copies comments behind this file's marker, indented like `neighbour` or by `stepOf`, with the blank lines that part them. */
function copyLines(
  from: Model,
  lines: readonly Row[],
  model: Model,
  above: Row,
  neighbour: Row,
  stepOf?: (line: Row) => string,
): void {
  const { tree, dialect } = model;
  const comments = lines.filter((line) => !from.tree.sharesLine(line));
  if (!comments.some((line) => from.tree.kind(line) === Kind.Comment)) return;
  const isNested = tree.kind(neighbour) === Kind.Continuation && dialect.scanning.blocks;
  const indent =
    neighbour && !isNested && dialect.scanning.strictIndent !== 'with-comments' ? indentOf(tree.line(neighbour)) : '';
  const [marker] = commentStyle(model, above, false);
  const eol = eolNear(model, above);
  const copies = comments.map((line) => {
    const text = requireDecodable(from, line, from.tree.raw(line));
    checkCharacters(model, text ?? '', 'invalid-comment');
    return text === null
      ? blankLine(eol)
      : commentLine(model, ((indent && stepOf?.(line)) || indent) + marker + text + eol);
  });
  insertLines(model, above, copies);
}
