import { Kind, type Line, rawOf, splitLines, withoutEol } from '../../syntax/line.js';
import { childrenOf, headerOf, itemAfter, itemAtOrAbove, lastItemOf } from '../../syntax/navigate.js';
import { Scanner } from '../../syntax/scanner.js';
import { NONE, ROOT, type Row } from '../../syntax/tree.js';
import { hasLoneCr } from '../check/characters.js';
import { checkLine } from '../check/line-rules.js';
import { Refusal } from '../report/refusal.js';
import type { Model } from '../state/model.js';
import { adviceOn, type Span } from '../state/possible-continuations.js';
import { insertLines } from './splice.js';

/** Refuses to change, move or remove an entry unless we are sure which lines are its own. */
export function checkExtent(model: Model, entry: Row): void {
  const { tree, dialect } = model;
  const span = model.possibleContinuations?.spanAt(entry);
  if (span?.sign) throw possibleContinuation(span);
  if (!dialect.scanning.loneCrEndsLine && hasLoneCr(withoutEol(tree.text(entry)), dialect))
    throw new Refusal('line-ending', 'a lone CR joins other lines to this one; save the file with LF line ends', entry);
}

/** Refuses to put an item under the line `above` if that seems to be the middle of a value. */
export function checkGapUnder(model: Model, above: Row): void {
  const { tree, possibleContinuations } = model;
  if (!possibleContinuations) return;
  const below = itemAfter(tree, itemAtOrAbove(tree, above));
  const span = possibleContinuations.spanAt(below);
  if (span?.sign && span.key !== below) throw possibleContinuation(span);
}

/** Refuses to edit a section whose header, or the next one, seems to be a line of a value. */
export function checkHeaders(model: Model, header: Row): void {
  const { tree, possibleContinuations } = model;
  if (!possibleContinuations || !header) return;
  for (const edge of [header, tree.nextSibling(header)]) {
    const span = tree.depth(edge) > 0 ? possibleContinuations.spanAt(edge) : undefined;
    if (span?.sign) throw possibleContinuation(span);
  }
}

/** Refuses to remove, move or comment out a section unless we are sure which lines are its own. */
export function checkSectionExtent(model: Model, header: Row): void {
  const { tree } = model;
  checkHeaders(model, header);
  const { scopeOf } = model.dialect.naming;
  const isTitle = (other: Row): boolean => other > ROOT && scopeOf?.(model.names.section(other), '\n') === '\n';
  if (header !== ROOT && !isTitle(header) && isTitle(tree.nextSibling(header)))
    throw new Refusal(
      'unsupported',
      'the next section is in the scope of this one, and would leave it; move that first',
      header,
    );
  for (const item of childrenOf(tree, header)) {
    if (!tree.isAttached(item) || tree.parent(item) !== header) continue;
    releaseSwallowedLines(model, item);
    const isBrokenHeader =
      tree.raw(item) === null && /^\s*\[[^\]]*\]?\s*(?:[#;]|$)|^\s*[^\s[][^[]*\]\s*$/.test(tree.text(item));
    if (isBrokenHeader && !model.possibleContinuations?.spanAt(item)?.sign)
      throw new Refusal('invalid-line', 'this line may be meant to start another section; mend it first', item);
  }
}

/**
 * A quote or backslash that was left open by mistake takes the lines below into its value. Before such an entry is
 * replaced or removed, this gives those lines back to the file.
 */
export function releaseSwallowedLines(model: Model, entry: Row): void {
  const { tree, dialect, names } = model;
  if (!dialect.codec.spansLines || tree.kind(entry) !== Kind.Entry) return;
  const line = tree.line(entry);
  const [first = '', ...others] = splitLines(line.text, dialect.scanning.loneCrEndsLine);
  if (others.length === 0) return;
  if (checkLine(line, { section: names.section(headerOf(tree, entry)) }, dialect)?.code !== 'invalid-value') return;

  const released = scanLines(others.join(''), model);
  const next = itemAfter(tree, lastItemOf(tree, entry));
  if (released.some(({ kind }) => kind === Kind.Header) && next !== NONE && tree.kind(next) !== Kind.Header)
    throw new Refusal('invalid-line', 'this value is left open and runs into another section; close it first', entry);
  tree.rewrite(entry, { ...line, text: first, valueEnd: withoutEol(first).length });
  insertLines(model, entry, released);
}

/** What is most likely a comment at the end of a value as written, though the reader takes it for part of the value. */
export function remarkOf(model: Model, line: Line, section: string): string | undefined {
  const { dialect } = model;
  const raw = line.kind === Kind.Continuation ? line.text.slice(line.nameStart, line.valueEnd) : rawOf(line);
  if (!raw || !/[#;]/.test(raw)) return undefined;
  // A quote that is not closed hides the comment after it.
  const isBroken =
    dialect.quotes &&
    (checkLine(line, { section }, dialect)?.code === 'invalid-value' || /^[^"']*["'][^"']*$/.test(raw));
  const remark = dialect.editing.remarkIn?.(raw) ?? (isBroken ? /\s[#;]\s.*/.exec(raw)?.[0] : undefined);
  const isInUrlPassword = remark?.includes('@') && raw.slice(0, -remark.length).includes('://');
  const text = remark?.trim();
  return text && !isInUrlPassword && dialect.comments.some((marker) => text.startsWith(marker)) ? text : undefined;
}

function scanLines(text: string, { dialect }: Model): Line[] {
  const lines: Line[] = [];
  for (const scanner = new Scanner(text, dialect); scanner.next();) lines.push(scanner.detachedLine());
  return lines;
}

function possibleContinuation(span: Span): Refusal {
  return new Refusal(
    'possible-continuation',
    `this value seems to go on in the lines below; ${adviceOn(span)}`,
    span.key,
  );
}
