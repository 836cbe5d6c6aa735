// Turns the text of a key into a typed value, and back.
import type { Dialect } from '../../../syntax/dialect/index.js';
import { formatBoolean, formatInteger, formatNumber } from '../../../syntax/dialect/scalar-text.js';
import { parseBoolean, parseInteger, parseNumber } from '../../../syntax/dialect/scalar-text.js';
import type { Row } from '../../../syntax/line.js';
import { addToGroup } from '../../../syntax/list-diff.js';
import { Refusal, TextForm, type NewValue } from '../../access/typed-access.js';
import { checkScalar, expectationOf } from '../../schema/check-scalar.js';
import type { BareShape, Definition, List, PlainAlready, Scalar } from '../../schema/index.js';
import { comparable, coreOf, decode, firstOption, formatBytes } from '../../schema/index.js';
import { isList, parseBytes, toPlain, ValueContext } from '../../schema/index.js';
import type { ReadContext, WriteContext } from '../contexts.js';
import { joinList, splitList } from './list-text.js';

/** The text of a key: `null` if it has no value. */
export type Text = string | null;
type OldText = Text | undefined;

/** The typed value of a text. In a list, an empty item stands for an absent one where that may be. */
function readItem(definition: Definition, text: Text, context: ReadContext): unknown {
  return decode(definition, context, text !== '' || !definition.optional, (shape) => readShape(shape, text, context));
}

/** The bare value of a text. */
export function readShape(shape: BareShape, text: Text, context: ReadContext): unknown {
  const { dialect } = context.document;
  switch (shape.kind) {
    case 'string':
      return checkScalar(shape, text, context);
    case 'union':
      return firstOption(shape, context, text, (option) => readItem(option, text, context));
    case 'array':
    case 'tuple':
      if (text === null) return context.expect('a list', text);
      return readItems(shape, splitList(shape, text, dialect), context);
    case 'boolean': {
      const value = parseBoolean(text, dialect.scalars);
      return value ?? context.expect(`a boolean (${dialect.scalars.booleans.split(' ').slice(0, 4).join(', ')})`, text);
    }
    case 'struct':
    case 'record':
    case 'variant':
      return context.expect(expectationOf(shape), text);
    default: {
      const value = parseScalar(shape, text, dialect);
      if (value === null && shape.kind === 'number') return context.expect('a finite number', text, 'out-of-range');
      return checkScalar(shape, value, context, text);
    }
  }
}

/** The bare value of a list, given the text of each item. `rows` are their lines, if each has its own. */
export function readItems(shape: List, texts: readonly Text[], context: ReadContext, rows?: readonly Row[]): unknown {
  if (shape.kind === 'tuple' && texts.length !== shape.items.length)
    return context.fail('invalid-value', `expected ${shape.items.length} items, found ${texts.length}`);
  return texts.map((text, index) =>
    context.within(index, false, () => {
      if (rows) context.visit(rows[index] ?? 0);
      return readItem(itemAt(shape, index), text, context);
    }),
  );
}

/** The text of a valid value, spelled like `old` where that says anything. */
export function writeText(definition: Definition, typed: unknown, old: OldText, context: WriteContext): NewValue {
  const { dialect } = context.document;
  const [shape, value] = context.withoutCodecs(definition, typed);
  if (value === undefined) return { text: '' };
  if (shape.kind === 'union') {
    const trial = new ValueContext();
    const option = shape.options.find((one) => trial.attempt(() => toPlain(one, value, { exact: true }, trial)));
    // A key without value would read as a flag that is set.
    if (value === null && shape.options.some((other) => coreOf(other).kind === 'boolean')) return { text: '' };
    if (option) return writeText(option, value, old, context);
  }
  if (isList(shape)) {
    const oldItems = typeof old === 'string' ? splitList(shape, old, dialect) : [];
    return joinList(shape, itemTexts(shape, value as unknown[], oldItems, context), old ?? '', dialect);
  }
  if (value === null) return { text: dialect.bareKeys && old !== '' ? null : '' };
  if (typeof value === 'string') return { text: value };
  if (shape.kind === 'bytes') return { text: formatBytes(value as Uint8Array, shape.as) };
  if (typeof value === 'boolean')
    return { text: formatBoolean(value, old ?? '', dialect.scalars), form: TextForm.Scalar };
  if (shape.kind === 'integer' || typeof value === 'bigint')
    return { text: formatInteger(BigInt(value as number), old ?? '', dialect.scalars), form: TextForm.Scalar };
  shape.kind satisfies PlainAlready['kind'] | 'enum' | 'union' | 'struct' | 'record' | 'variant' | 'codec' | 'foreign';
  if (!Number.isFinite(value) && !dialect.scalars.pythonDigits)
    throw new Refusal('unrepresentable', 'this dialect has no infinity and no NaN');
  return { text: formatNumber(value as number), form: TextForm.Scalar };
}

/** The text of each item. One that is still in the list keeps its spelling. */
export function itemTexts(shape: List, values: unknown[], old: readonly Text[], context: WriteContext): NewValue[] {
  const identify = (index: number, value: unknown): string =>
    `${shape.kind === 'tuple' && index} ${JSON.stringify(comparable(itemAt(shape, index), value))}`;
  const spellings = new Map<string, Text[]>();
  old.slice(0, shape.kind === 'tuple' ? values.length : undefined).forEach((text, index) => {
    const read = context.tryRead((reading) => readItem(itemAt(shape, index), text, reading));
    if (read) addToGroup(spellings, identify(index, read.value), text);
  });
  for (const texts of spellings.values()) texts.reverse();
  return values.map((value, index) => {
    const kept = spellings.size > 0 ? spellings.get(identify(index, value))?.pop() : undefined;
    const item = itemAt(shape, index);
    const fresh = context.within(index, false, () => writeText(item, value, old[index] ?? old.at(-1), context));
    return kept === undefined ? fresh : { ...fresh, text: kept };
  });
}

function itemAt(shape: List, index: number): Definition {
  return shape.kind === 'array' ? shape.item : (shape.items[index] as Definition);
}

function parseScalar(shape: Exclude<Scalar, { kind: 'boolean' }>, text: Text, dialect: Dialect): unknown {
  const { scalars } = dialect;
  if (shape.kind === 'unit') return text || null;
  if (shape.kind === 'enum' && text !== null && shape.values.includes(text)) return text;
  if (shape.kind === 'enum') return shape.values.find((value) => value === parseAs(typeof value, text, dialect));
  if (text === null) return undefined;
  if (shape.kind === 'bytes') return parseBytes(text, shape.as);
  if (shape.kind === 'number') return parseNumber(text, scalars);
  if (shape.kind !== 'integer') {
    shape satisfies PlainAlready;
    return text;
  }
  // Nearly every integer is plain and short, and needs no bigint.
  if (!shape.big && /^(?:0|[1-9]\d{0,14})$/.test(text)) return Number(text);
  const integer = parseInteger(text, scalars);
  if (shape.big || integer === undefined) return integer;
  return Math.max(Math.min(Number(integer), Number.MAX_VALUE), -Number.MAX_VALUE);
}

function parseAs(type: string, text: Text, { scalars }: Dialect): unknown {
  if (type === 'boolean') return parseBoolean(text, scalars);
  if (text === null || type === 'string') return undefined;
  return (type === 'bigint' ? parseInteger : parseNumber)(text, scalars);
}
