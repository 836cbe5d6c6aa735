// Recognises comment lines that are meant for a program, or that name the section below.

import { Kind } from '../../syntax/line.js';
import { commentsAbove } from '../../syntax/navigate.js';
import { NONE, type Row } from '../../syntax/row-format.js';
import { checkLine } from '../check/line-rules.js';
import type { Model } from '../state/model.js';
import { commentedOutKey, entryBehindMarker, looksCommentedOut } from './comment-text.js';

const FENCE = /^[\s#;=*-]*(?:BEGIN|START|END)(?:\b|_)|\b(?:BEGIN|START|END)[\s#;=*-]*$|>>>|<<<|\{\{\{|\}\}\}/;
const LOWER_CASE_FENCE = /^[\s#;=*-]*(begin|start|end)\b[\s:]*(?:of\s)?(.*)/i;

/** Whether a program looks for this line: one end of a fence such as `# BEGIN x`, an `#include`, or Klipper's `#*#`. */
export function isForProgram(model: Model, comment: Row): boolean {
  const text = model.tree.raw(comment)?.slice(0, 200) ?? '';
  return (
    /^(?:include(?:dir)?\s+[^\s=]|\*#)/.test(text) ||
    (FENCE.test(text) && !looksCommentedOut(model, comment)) ||
    hasOtherEnd(model, comment)
  );
}

/** Whether a line in the comment directly above a header only looks like a key, and is really that section's label. */
export function isLabel(model: Model, comment: Row, header: Row): boolean {
  const { tree, names, lookup, dialect } = model;
  const line = looksCommentedOut(model, comment) && entryBehindMarker(model, comment);
  if (!line) return false;
  const isUnknownUnder = (other: Row): boolean =>
    checkLine(line, { section: names.section(other) }, dialect)?.code === 'invalid-key';
  if (isUnknownUnder(header) && isUnknownUnder(tree.previousSibling(header))) return true;

  const key = commentedOutKey(model, comment);
  const [first = NONE, last = NONE] = (['first', 'last'] as const).map((which) =>
    lookup.header(names.section(header), which),
  );
  return (
    first !== last &&
    [first, last].every((repeat) => commentsAbove(tree, repeat).some((other) => commentedOutKey(model, other) === key))
  );
}

/** In lower case, "start" and "end" often open a sentence, so they are a fence only as a pair. */
function hasOtherEnd({ tree }: Model, comment: Row): boolean {
  const endAt = (line: Row): { closes: boolean; name: string } | undefined => {
    const [, word, name = ''] = (tree.kind(line) === Kind.Comment && LOWER_CASE_FENCE.exec(tree.raw(line) ?? '')) || [];
    return word ? { closes: word.toLowerCase() === 'end', name: name.replace(/\W/g, '').toLowerCase() } : undefined;
  };
  const own = endAt(comment);
  for (let line = comment; own && line; line = own.closes ? tree.previous(line) : tree.next(line)) {
    const other = endAt(line);
    if (other && other.closes !== own.closes && other.name === own.name) return true;
  }
  return false;
}
