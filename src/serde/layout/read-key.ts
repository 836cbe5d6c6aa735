import { expandedValue } from '../../document/read/interpolation.js';
import { decoded, rawValue } from '../../document/read/values.js';
import { hasUnseenEdge, unseenEdgeMessage } from '../../document/report/characters.js';
import { strayBytesMessage } from '../../document/report/issues.js';
import { Refusal } from '../../document/report/refusal.js';
import { quote } from '../../error/excerpt.js';
import { IniError } from '../../error/ini-error.js';
import { nearest } from '../../error/suggest.js';
import { decode } from '../../schema/decode.js';
import type { Definition, Shape } from '../../schema/definition.js';
import { expectationOf } from '../../schema/scalars.js';
import type { Node } from '../../syntax/tree.js';
import { childrenOf } from '../../syntax/walk.js';
import { isEscaped, splitList } from '../lists.js';
import type { Reading } from '../passes.js';
import { readItems, readShape, type Text } from '../text.js';
import type { Scope } from './binding.js';

/** One key in a scope, with its occurrences. */
export interface KeyPlace {
  readonly scope: Scope;
  readonly name: string;
  readonly nodes: readonly Node[];
}

/** Whether each item of a shape has a line of its own. */
export function isRepeated(shape: Shape): boolean {
  return (shape.kind === 'array' || shape.kind === 'tuple') && shape.separator === undefined;
}

/** The typed value of a key. */
export function readKey(definition: Definition, place: KeyPlace, run: Reading): unknown {
  run.visit(place.nodes.at(-1) ?? place.scope.headers[0] ?? 0);
  return decode(definition, run, place.nodes.length > 0, (shape) => readBare(shape, place, run));
}

/** The occurrence of a key that the owner uses. */
export function winnerOf(nodes: readonly Node[], { model }: Reading): Node {
  return nodes.at(model.dialect.duplicates === 'first' ? 0 : -1) ?? 0;
}

/** The lines that make up a list with a separator: one, or in some dialects all since the last empty one. */
export function listLines(shape: Shape, nodes: readonly Node[], run: Reading): readonly Node[] {
  const { tree, dialect } = run.model;
  if (shape.kind !== 'array' || !dialect.syntax.listsAddUp) return [winnerOf(nodes, run)];
  return nodes.slice(nodes.findLastIndex((node) => tree.raw(node) === '') + 1);
}

/** The text of one occurrence, or `undefined` after a fault. */
export function textOf(shape: Shape, node: Node, scope: Scope, run: Reading): Text | undefined {
  const { model } = run;
  run.node = node;
  try {
    const isRaw = (shape.kind === 'array' || shape.kind === 'tuple') && isEscaped(shape, model.dialect);
    const text = isRaw
      ? decoded(model, node, rawValue(model, node))
      : expandedValue(model, node, scope.section, run.budget);
    if (!text || !hasUnseenEdge(text) || !hasUnseenEdge(model.tree.raw(node) ?? '')) return text;
    return run.fail('invisible-character', unseenEdgeMessage(model.dialect.syntax.owner));
  } catch (error) {
    if (error instanceof Refusal)
      return run.fail(error.code, run.secret ? 'a reference in this value cannot be expanded' : error.message);
    if (error instanceof IniError) return run.fail(error.code, strayBytesMessage(model));
    throw error;
  }
}

/** The text of an occurrence that is read just as it is written. */
export function plainText(node: Node, { model: { tree, isVerbatim } }: Reading): string | undefined {
  const raw = isVerbatim && !tree.firstChild(node) ? tree.raw(node) : null;
  return raw && !hasUnseenEdge(raw) ? raw : undefined;
}

function readBare(shape: Shape, place: KeyPlace, run: Reading): unknown {
  const { scope, nodes } = place;
  const { model } = run;
  if (nodes.length === 0)
    return shape.kind === 'array' || (shape.kind === 'tuple' && shape.items.length === 0)
      ? []
      : reportMissing(expectationOf(shape), place, run);
  if (
    (shape.kind === 'array' || shape.kind === 'tuple') &&
    (isRepeated(shape) || (shape.kind === 'array' && model.dialect.syntax.listsAddUp))
  ) {
    const lines = isRepeated(shape) ? nodes : listLines(shape, nodes, run);
    const texts = lines.map((node) => textOf(shape, node, scope, run));
    if (texts.includes(undefined)) return undefined;
    const items = texts.map((text) =>
      isRepeated(shape) ? [text ?? null] : splitList(shape, text ?? '', model.dialect),
    );
    return readItems(
      shape,
      items.flat(),
      run,
      items.flatMap((list, index) => list.map(() => lines[index] ?? 0)),
    );
  }
  if (nodes.length > 1) {
    const [first = 0] = nodes;
    const rival = nodes.find(
      (node, index) =>
        index > 0 && (model.dialect.syntax.noWinner || model.names.folded(node) !== model.names.folded(first)),
    );
    if (rival) return reportRepeat(first, rival, run);
  }
  const node = winnerOf(nodes, run);
  if (model.lookup.isBlock(node) && shape.kind !== 'array')
    return run.fail('invalid-value', `expected ${expectationOf(shape)}, found a block`);
  const text = textOf(shape, node, scope, run);
  if (!text || shape.kind !== 'array' || !model.tree.firstChild(node))
    return text === undefined ? text : readShape(shape, text, run);
  // Where each item has a line of its own, a fault can point at it.
  const items = splitList(shape, text, model.dialect);
  const lines = [...(model.tree.raw(node) ? [node] : []), ...childrenOf(model.tree, node)];
  return readItems(shape, items, run, lines.length === items.length ? lines : undefined);
}

/** Reports two lines where the schema wants one. */
export function reportRepeat(first: Node, second: Node, run: Reading, what: 'key' | 'section' = 'key'): undefined {
  const [earlier, later] = [first, second].map((node) => run.model.positionAt(run.model.offsetOf(node)).line);
  return run.fail(`duplicate-${what}`, `given on line ${earlier} and again on line ${later}; keep one`, {
    node: second,
    isAboutName: true,
  });
}

/** Reports an absent key, at the line that may be its misspelling. */
function reportMissing(expected: string, { scope, name }: KeyPlace, run: Reading): undefined {
  const { names } = run.model;
  const { others } = scope.keys;
  const spellings = others.slice(0, 1000).map((node) => names.of(node));
  // A key in the wrong case has a message of its own.
  if (spellings.some((spelling) => spelling.toLowerCase() === name.toLowerCase())) return run.skip();
  const guess = nearest(name, spellings);
  const hint = guess === undefined ? '' : `; is ${quote(guess)} a misspelling of it?`;
  const label = [scope.section, ...(scope.block === undefined ? [] : [scope.block]), name];
  const node = others[spellings.indexOf(guess ?? '')] ?? scope.headers[0] ?? 0;
  return run.fail('missing-key', `missing; expected ${expected}${hint}`, { label, node, isAboutName: true });
}
