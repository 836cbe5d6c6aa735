// Writes a new key in the style of its neighbours.
import { disabledEntries, surest } from '../comments/disabled.js';
import { Fence, fenceAt } from '../comments/fences.js';
import { bottomOf, topOf } from '../comments/owners.js';
import { lineBehindMarker } from '../comments/text.js';
import { brokenHeaderAbove } from '../model/broken-headers.js';
import { Kind, nameOf, NONE, rawOf, REACH, Refusal, ROOT, type Line, type Model, type Row } from '../model/index.js';
import { checkCharacters, scanAs } from '../splice/refuse-unreadable.js';
import { insertBlank, insertLines } from '../splice/splice.js';
import { assignFor, blanksAfterDelimiter, continuationIndent, eolNear } from '../splice/style.js';
import { exampleNear, firstDisabledLine, quoteOf } from '../splice/style.js';
import { spell, spellingsOf, TextForm, type Frame, type NewValue } from '../value/spelling.js';
import { writeSpelled } from './change-value.js';
import { refuseOverridden } from './overridden.js';
import { openIndentAt } from './transaction.js';

/** Adds a key to a header or block, under the line `above`. */
export function addEntry(model: Model, parent: Row, key: string, wanted: NewValue, above: Row): Row {
  const spelled = spell(model, frameFor(model, parent, key, wanted, above), wanted);
  if (spelled instanceof Refusal) throw spelled;
  model.hooks.checkNewEntry?.(model, parent, spelled.line);
  const [row = NONE] = insertLines(model, above, [spelled.line]);
  refuseOverridden(model, row, wanted.text);
  if (spelled.rest.length > 0) writeSpelled(model, row, spelled, wanted);
  return row;
}

/** How a new key under the line `above` looks. */
function frameFor(model: Model, parent: Row, name: string, wanted: NewValue, above: Row): Frame {
  const nested = model.isEntry(parent);
  const key = spellKey(model, name, nested);
  const statement = model.statementAtOrAbove(above);
  const header = model.headerOf(parent);
  const nearest = statement === parent ? model.firstChild(parent) : statement;
  const child = nested ? nearest : NONE;
  const example = child && model.rawOf(child) !== null ? child : exampleNear(model, Kind.Entry, statement, header);

  let indent: string;
  if (nested) indent = child ? model.indentAt(child) : continuationIndent(model, parent);
  else {
    model.hooks.checkHeader?.(model, header);
    const siblingAbove = model.mayJoinLines() ? model.possibleKeyOf(statement) : model.entryOf(statement);
    const sibling = model.isEntry(siblingAbove) ? siblingAbove : example;
    indent = sibling ? model.indentAt(sibling) : (model.style.indent ?? model.rules.style.indent);
    // A line indented deeper than the key above it continues that key's value, and so would the line below.
    const next = model.statementAfter(statement);
    const open = openIndentAt(model, statement);
    const mayJoin = model.rules.continuation === 'indent' || (model.mayJoinLines() && sibling !== siblingAbove);
    if (mayJoin && next && model.depth(next) > indent.length) indent = model.indentAt(next);
    if (open !== undefined && indent.length > open.length) indent = open;
    // The AWS SDK for JavaScript takes any indented key under a block for part of that block.
    if (model.rules.strictIndent || (siblingAbove && model.lookup.isBlock(siblingAbove) && !model.isEntry(next)))
      indent = '';
  }

  // A neighbour's quotes are a habit to copy only if its value could do without them.
  const context = { section: model.names.ofHeader(header), nested };
  const raw = model.rawOf(example);
  const quote = example && wanted.form !== TextForm.Scalar ? quoteOf(model, raw) : '';
  const bare = quote && raw && !/[\s#;]/.test(raw) ? raw.slice(1, -1) : undefined;
  const isHabit = bare !== undefined && spellingsOf(model, { text: bare }, { context, quote: '' }).includes(bare);
  const twin = nested ? undefined : twinAt(model, above, key);
  const disabled = model.firstChild(parent) ? undefined : (twin ?? (example ? undefined : firstDisabledLine(model)));
  const assign = (disabled && assignOf(model, disabled)) || assignFor(model, example, indent + key);
  const twinsQuote = twin && wanted.form !== TextForm.Scalar && model.mayJoinLines() ? quoteOf(model, rawOf(twin)) : '';
  const usualQuote = twinsQuote || (isHabit ? quote : (model.hooks.quoteLike?.(model, example) ?? ''));
  return { indent, key, assign, tail: eolNear(model, above), quote: usualQuote, context };
}

/** What a comment line would be without its marker, if that is a line of this key. */
function twinAt(model: Model, comment: Row, key: string): Line | undefined {
  const line = lineBehindMarker(model, comment);
  if (line?.kind !== Kind.Entry || rawOf(line) === null) return undefined;
  return nameOf(line).toLowerCase() === key.toLowerCase() ? line : undefined;
}

/** The delimiter and blanks of a commented-out line. */
function assignOf(model: Model, line: Line): string | undefined {
  const assign = line.text.slice(line.nameEnd, line.valueStart).trimEnd() + blanksAfterDelimiter(line);
  // A colon may also follow the name of a key in its description.
  return assign.trim() === model.rules.delimiters[0] ? assign : undefined;
}

/** How to write a key so that it is read back as that key. */
export function spellKey(model: Model, key: string, nested: boolean): string {
  checkCharacters(model, key, 'invalid-key');
  const readsBack = (written: string): boolean => {
    const text = `${written}${model.rules.delimiters[0]}\n`;
    const line = nested ? scanAs(model, Kind.Continuation, ` ${text}`) : scanAs(model, Kind.Entry, text);
    if (!line || nameOf(line) !== written) return false;
    return (nested ? written : model.names.readKey(written).text) === key;
  };
  const spelling = key && !/[\r\n]/.test(key) && [key, JSON.stringify(key)].find(readsBack);
  if (spelling) return spelling;
  const rules = 'it cannot hold a delimiter, a line break or a blank at its edge, or start like a comment or a header';
  throw new Refusal('invalid-key', `${model.rules.reader} would not read this as the key; ${rules}`);
}

/** The last line of a key's commented-out twin, if a new key can go under that, or else `NONE`. */
export function underTwin(model: Model, header: Row, key: string): Row {
  const [commented] = surest(disabledEntries(model, [header], key));
  const end = commented?.lines.at(-1) ?? NONE;
  const below = end && model.statementBelow(end);
  return end && model.possibleKeyOf(below) === below && !brokenHeaderAbove(model, end) ? end : NONE;
}

/** The line under which a new key comes last in its section or block. */
export function lastPlace(model: Model, parent: Row): Row {
  const broken = model.isHeader(parent) ? brokenHeaderAbove(model, model.lastStatementOf(parent)) : NONE;
  if (broken) return model.previousSibling(broken) ? bottomOf(model, model.previousSibling(broken)) : parent;
  let last = model.lastChild(parent);
  // An include that ends a section is meant to have the last word.
  for (let step = 0; model.kindOf(last) === Kind.Directive && !model.names.folded(last) && step < REACH; step++)
    last = model.previousSibling(last);
  if (!last && isInBanner(model, parent)) return model.lineAfter(parent);
  if (last || parent !== ROOT) return belowOwnFence(model, parent, bottomOf(model, last || parent));

  const first = model.firstChild(ROOT) || model.nextSibling(ROOT);
  if (!first) return model.lastLine();
  const above = model.lineBefore(topOf(model, first));
  insertBlank(model, above);
  return above;
}

/** Whether a header stands between two equal rulers. */
function isInBanner(model: Model, header: Row): boolean {
  const ruler =
    header > ROOT && model.isComment(model.lineAfter(header)) ? model.textOf(model.lineAfter(header)).trim() : '';
  return /^\W{4,}$/.test(ruler) && model.textOf(model.lineBefore(header)).trim() === ruler;
}

/** The program that wrote a fenced block inside a section would overwrite a key that was added to it. */
function belowOwnFence(model: Model, parent: Row, bottom: Row): Row {
  const below = model.lineAfter(bottom);
  const isOwn =
    fenceAt(model, below) === Fence.Closes && model.linesBetween(parent, bottom).some((line) => fenceAt(model, line));
  return isOwn ? below : bottom;
}
