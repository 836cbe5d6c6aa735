import { indentOf, Kind, nameOf } from '../../syntax/line.js';
import { NONE, ROOT, type Node } from '../../syntax/tree.js';
import { entryOf, headerOf, itemAfter, itemAtOrAbove, lastLine } from '../../syntax/walk.js';
import type { Model } from '../model.js';
import { REACH } from '../read/disabled.js';
import { bottomOf, topOf } from '../read/ownership.js';
import { twinsOf } from '../read/twins.js';
import { Refusal } from '../report/refusal.js';
import type { Key } from '../types.js';
import { checkHeaders } from './caution.js';
import { changeContinuation } from './change-value.js';
import { spell, spellingsOf, type Frame, type Wanted } from './spelling.js';
import { insertLines } from './splice.js';
import { assignFor, continuationIndent, eolNear, exampleNear, quoteOf } from './style.js';
import { openIndentAt, scanAs } from './transaction.js';
import { blankLine, vetText } from './vet.js';

/** Adds a key to a header or block, under the line `above`. */
export function addEntry(model: Model, parent: Node, key: string, wanted: Wanted, above: Node): Node {
  const spelled = spell(model, frameFor(model, parent, key, wanted, above), wanted);
  if (spelled instanceof Refusal) throw spelled;
  const [node = NONE] = insertLines(model, above, [spelled.line]);
  changeContinuation(model, node, spelled.rest);
  return node;
}

/** How a new key under the line `above` looks. */
function frameFor(model: Model, parent: Node, name: string, wanted: Wanted, above: Node): Frame {
  const { tree, names, dialect, style } = model;
  const nested = tree.kind(parent) === Kind.Entry;
  const key = spellKey(model, name, nested);
  const item = itemAtOrAbove(tree, above);
  const header = headerOf(tree, parent);
  const child = nested ? (item === parent ? tree.firstChild(parent) : item) : NONE;
  const example = child && tree.raw(child) !== null ? child : exampleNear(model, Kind.Entry, item, header);

  let indent = child ? indentOf(tree.line(child)) : continuationIndent(model, parent);
  if (!nested) {
    checkHeaders(model, header);
    const elder = model.possibleContinuations?.keyOf(item) ?? entryOf(tree, item);
    const sibling = tree.kind(elder) === Kind.Entry ? elder : example;
    indent = sibling ? indentOf(tree.line(sibling)) : (style.indent ?? dialect.syntax.style.indent);
    // A line indented deeper than the key above it continues that key's value, and so would the line below.
    const next = itemAfter(tree, item);
    const open = openIndentAt(model, item);
    const mayJoin = dialect.continuation === 'indent' || (dialect.syntax.isCautious && sibling !== elder);
    if (mayJoin && next && tree.depth(next) > indent.length) indent = indentOf(tree.line(next));
    if (open !== undefined && indent.length > open.length) indent = open;
    if (dialect.syntax.strictIndent) indent = '';
  }

  // A neighbour's quotes are a habit to copy only if its value could do without them.
  const setting = { section: names.section(header), nested };
  const raw = tree.raw(example);
  const quote = example && !wanted.literal ? quoteOf(model, raw) : '';
  const isHabit =
    quote &&
    raw &&
    /^\S*$/.test(raw) &&
    spellingsOf(model, { text: raw.slice(1, -1) }, { setting, quote: '' }).includes(raw.slice(1, -1)) &&
    !/[#;]/.test(raw);
  const assign = assignFor(model, example, indent + key);
  return {
    indent,
    key,
    assign,
    tail: eolNear(model, above),
    quote: isHabit ? quote : '',
    setting,
  };
}

/** How to write a key so that it is read back as that key. */
export function spellKey(model: Model, key: string, nested: boolean): string {
  const { dialect, names } = model;
  vetText(model, key, 'invalid-key');
  const readsBack = (written: string): boolean => {
    const text = `${written}${dialect.delimiters[0]}\n`;
    const line = nested ? scanAs(model, Kind.Continuation, ` ${text}`) : scanAs(model, Kind.Entry, text);
    return line !== undefined && nameOf(line) === written && (nested ? written : names.readKey(written).text) === key;
  };
  const spelling = key && !/[\r\n]/.test(key) && [key, JSON.stringify(key)].find(readsBack);
  if (spelling) return spelling;
  const rules = 'it must be one line, with no delimiter, no blank at its edge, and no comment marker or [ at its start';
  throw new Refusal('invalid-key', `${dialect.syntax.owner} would not read this as the key; ${rules}`);
}

/** The line under which a new key goes unless the caller says otherwise. */
export function usualPlace(model: Model, parent: Node, key: Key): Node {
  const { tree } = model;
  const [twin] = twinsOf(model, headerOf(tree, parent), key);
  const twinEnd = twin?.lines.at(-1);
  const below = twinEnd ? itemAfter(tree, itemAtOrAbove(tree, twinEnd)) : NONE;
  const isInsideValue = (model.possibleContinuations?.keyOf(below) ?? below) !== below;
  if (twinEnd && !isInsideValue && (typeof key === 'string' || twin?.holder === parent)) return twinEnd;
  let last = tree.lastChild(parent);
  // An include that ends a section is meant to have the last word.
  for (let step = 0; tree.kind(last) === Kind.Directive && step < REACH; step++) last = tree.previousSibling(last);
  if (last || parent !== ROOT) return bottomOf(model, last || parent);

  const first = tree.firstChild(ROOT) || tree.nextSibling(ROOT);
  if (!first) return lastLine(tree);
  const above = tree.previous(topOf(model, first));
  insertLines(model, above, [blankLine(eolNear(model, above))]);
  return above;
}
