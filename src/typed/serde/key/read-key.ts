// Reads the typed value of one key.
import { nearest, quote } from '../../../error/index.js';
import { linesMakeOneList } from '../../../syntax/dialect/index.js';
import { Refusal, type ItemsRead, type Row } from '../../access/typed-access.js';
import type { BareShape, Definition, List, Shape } from '../../schema/index.js';
import { coreOf, decode, expectationOf, isList, isRepeated } from '../../schema/index.js';
import type { Scope } from '../binding.js';
import type { ReadContext } from '../contexts.js';
import { formatOf } from '../text/list-text.js';
import { readItems, readShape, type Text } from '../text/value-text.js';

/** One key in a scope, with its occurrences. */
export interface KeyPlace {
  readonly scope: Scope;
  readonly name: string;
  readonly rows: readonly Row[];
  /** Whether its default is a secret, which no comment may show. */
  readonly hidesDefault?: boolean;
}

/** The typed value of a key. */
export function readKey(definition: Definition, given: KeyPlace, context: ReadContext): unknown {
  const { document } = context;
  const mayInherit = isList(coreOf(definition)) && given.scope.block === undefined;
  const inherited = mayInherit ? document.inheritedList(given.scope.section, given.name, given.rows) : undefined;
  const rows = document.latest(inherited ?? given.rows);
  const place = rows === given.rows ? given : { ...given, rows };
  context.visit(place.rows.at(-1) ?? place.scope.headers[0] ?? 0);
  return decode(definition, context, place.rows.length > 0, (shape) => readKeyShape(shape, place, context));
}

/** Whether each item of a list is a repeat of its key. It is not where the value holds the items. */
export function isRepeatedAt(shape: Shape, { scope, name, rows }: KeyPlace, { document }: ReadContext): boolean {
  return isRepeated(shape) && (scope.block !== undefined || document.isListOfRepeats(scope.section, name, rows));
}

/** Whether the values of all a key's lines make up one list. */
function addsUp(shape: Shape, { scope, name, rows }: KeyPlace, { document }: ReadContext): boolean {
  const { dialect } = document;
  if (shape.kind !== 'array') return false;
  const isOneName = (): boolean => new Set(rows.map((row) => document.foldedName(row))).size === 1;
  if (linesMakeOneList(dialect, scope.section, name)) return true;
  return dialect.noWinner === true && rows.length > 1 && isOneName();
}

/** The lines that make up a value: one, or all those of a list that add up. */
export function listLines(shape: Shape, place: KeyPlace, context: ReadContext): readonly Row[] {
  const { document } = context;
  return addsUp(shape, place, context) ? document.countingRepeats(place.rows) : [document.winner(place.rows)];
}

/** The text of one occurrence, or `undefined` after an issue. */
export function textOf(shape: Shape, row: Row, scope: Scope, context: ReadContext): Text | undefined {
  const { document } = context;
  context.row = row;
  const isRaw = isList(shape) && formatOf(shape, document.dialect).escapes;
  const section = isRaw ? undefined : scope.section;
  return unlessRefused(context, () => document.value(row, section, context.budget, context.secret));
}

/** The text of each item of a list and the line of each, or `undefined` after an issue. */
export function itemsOf(shape: List, rows: readonly Row[], scope: Scope, context: ReadContext): ItemsRead | undefined {
  context.row = rows.at(-1) ?? 0;
  return unlessRefused(context, () => context.document.items(rows, scope.section, shape, context.budget));
}

function unlessRefused<T>(context: ReadContext, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const mayQuoteSecret = context.secret && /interpolation|limit/.test(error.code);
    return context.fail(error.code, mayQuoteSecret ? 'a reference in this value cannot be expanded' : error.message);
  }
}

function readKeyShape(shape: BareShape, place: KeyPlace, context: ReadContext): unknown {
  const { scope, rows } = place;
  const { document } = context;
  const mayBeEmpty = shape.kind === 'array' || (shape.kind === 'tuple' && shape.items.length === 0);
  if (rows.length === 0) return mayBeEmpty ? [] : reportMissing(expectationOf(shape), place, context);
  const takesAll = isRepeatedAt(shape, place, context) || addsUp(shape, place, context);
  if (rows.length > 1 && !takesAll) {
    const [first = 0] = rows;
    const isRival = (row: Row): boolean =>
      document.dialect.noWinner || document.foldedName(row) !== document.foldedName(first);
    const rival = rows.find((row, index) => index > 0 && isRival(row));
    if (rival) return reportRepeat(first, rival, context, 'key');
  }
  const row = document.winner(rows);
  if (document.isBlock(row) && shape.kind !== 'array' && !takesAll)
    return context.fail('invalid-value', `expected ${expectationOf(shape)}, found a block`);
  if (shape.kind === 'array' && rows.some((line) => context.resetsGiven.has(line))) {
    const texts = rows.map((line) => textOf(coreOf(shape.item), line, scope, context) ?? null);
    return readItems(shape, texts, context, rows);
  }
  if (isList(shape) && (takesAll || document.raw(row) !== null)) {
    const items = itemsOf(shape, takesAll ? rows : [row], scope, context);
    return items && readItems(shape, items[0], context, items[1]);
  }
  const text = textOf(shape, row, scope, context);
  return text === undefined ? text : readShape(shape, text, context);
}

/** Reports two lines where the schema wants one. */
export function reportRepeat(first: Row, second: Row, context: ReadContext, what: 'key' | 'section'): undefined {
  const [earlier, later] = [first, second].map((row) => context.document.position(row).line);
  const message = `given on line ${earlier} and again on line ${later}; keep one`;
  return context.fail(`duplicate-${what}`, message, { row: second, isAboutName: true });
}

/** Reports an absent key, at the line that may be its misspelling. */
function reportMissing(expected: string, { scope, name }: KeyPlace, context: ReadContext): undefined {
  const { document } = context;
  const { others } = scope.keys;
  const spellings = others.slice(0, 1000).map((row) => document.name(row));
  // A key in the wrong case has a message of its own.
  if (spellings.some((spelling) => spelling.toLowerCase() === name.toLowerCase())) return context.skip();
  const guess = nearest(name, spellings);
  const hint = guess === undefined ? '' : `; is ${quote(guess)} a misspelling of it?`;
  const label = [scope.section, ...(scope.block === undefined ? [] : [scope.block]), name];
  const row = others[spellings.indexOf(guess ?? '')] ?? document.latest(scope.headers)[0] ?? 0;
  return context.fail('missing-key', `missing; expected ${expected}${hint}`, { label, row, isAboutName: true });
}
