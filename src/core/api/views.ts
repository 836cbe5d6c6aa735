// Shows a node as text, tokens, plain data, or an outline that is safe to log.
import { maskSecrets, type Range } from '../../error/index.js';
import { tokensOfLine, type Token } from '../../syntax/tokenize.js';
import { disabledAt } from '../comments/disabled.js';
import { childRows, nodeKindOf, parentRow } from '../comments/node-structure.js';
import { endOfNode } from '../comments/owners.js';
import { commentParts } from '../comments/text.js';
import { contentOf, FILE, ROOT, type Model, type Row } from '../model/index.js';
import type { TreeData } from '../model/types.js';
import { maskedText, pathOf, rangeOf } from '../report/place-issue.js';

/** How many lines `console.log` shows. */
const OUTLINE_LINES = 20;

/** The lines of a node and its children. */
export function linesOfNode(model: Model, row: Row): Row[] {
  return model.linesBetween(row === FILE ? ROOT : row, endOfNode(model, row));
}

/** The tokens of a node and its children. */
export function tokensOfNode(model: Model, row: Row): Token[] {
  return linesOfNode(model, row).flatMap((line): Token[] => {
    if (line === ROOT) return model.textOf(ROOT) ? [{ kind: 'bom', start: 0, end: 1 }] : [];
    const inBlock = model.isContinuation(line) && model.rawOf(model.parentOf(line)) === '';
    return tokensOfLine(model.lineOf(line), model.offsetOf(line), model.rules, inBlock);
  });
}

/** A node, or for `FILE` the document, as plain data. */
export function treeData(model: Model, row: Row): TreeData {
  const children = childRows(model, row).map((child) => treeData(model, child));
  const whole = (): Range => ({ start: model.positionAt(0), end: model.positionAt(model.fullText.length) });
  if (row === FILE) return { kind: 'document', written: '', range: whole(), children };
  const range = rangeOf(model, row);
  return { kind: nodeKindOf(model, row), ...detailsOf(model, row), written: model.textOf(row), range, children };
}

function detailsOf(model: Model, row: Row): Partial<TreeData> {
  const kind = nodeKindOf(model, row);
  if (kind === 'section') return { name: model.names.of(row) };
  if (kind === 'entry') return { key: model.names.of(row), value: model.storedValue(row) };
  if (kind !== 'comment') return { text: contentOf(model.lineOf(row)) };
  const { text, marker } = commentParts(model, row);
  const disabled = disabledAt(model, row);
  return disabled ? { text, marker, disabled } : { text, marker };
}

/** The kinds and names of a node and its children, with no value and no comment text. */
export function namesOnly(model: Model, row: Row): object {
  const kind = row === FILE ? 'document' : nodeKindOf(model, row);
  const children = childRows(model, row).map((child) => namesOnly(model, child));
  const name = kind === 'section' ? maskSecrets(model.names.of(row)) : undefined;
  const key = kind === 'entry' ? pathOf(model, row).slice(1).at(-1) : undefined;
  return { kind, name, key, children: children.length > 0 ? children : undefined };
}

/** The first lines of a node, each with its kind and indented by its depth in the tree, with secrets masked. */
export function outlineOf(model: Model, row: Row): string {
  const lines = linesOfNode(model, row).filter((line) => line !== ROOT || row === ROOT || model.firstChild(ROOT));
  const depthOf = (line: Row): number => (line === row ? 0 : depthOf(parentRow(model, line)) + 1);
  const shown = lines.slice(0, OUTLINE_LINES).map((line) => {
    const text = line === ROOT ? '(root)' : maskedText(model, line);
    return `${'  '.repeat(depthOf(line))}${nodeKindOf(model, line)} ${text}`.trimEnd();
  });
  if (row === FILE) shown.unshift(`document (${model.rules.name})`);
  if (lines.length > OUTLINE_LINES) shown.push(`  ... ${lines.length - OUTLINE_LINES} more`);
  return shown.join('\n');
}
