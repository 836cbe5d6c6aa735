// Tells what a comment line would be without its marker.

import { contentOf, Kind, nameOf, rawOf, withoutEol } from '../../syntax/line.js';
import { headerOf } from '../../syntax/navigate.js';
import type { Row } from '../../syntax/row-format.js';
import { scanLine } from '../../syntax/scanner.js';
import { checkLine } from '../check/line-rules.js';
import type { Model } from '../state/model.js';
import type { Disabled } from '../types.js';
import { isForProgram, isLabel } from './comment-roles.js';
import {
  commentedOutHeader,
  commentedOutHeaderAtOrAbove,
  entryBehindMarker,
  explainsValue,
  isWordyKey,
  looksCommentedOut,
  spaceAfterMarker,
} from './comment-text.js';
import { type CommentedOutEntry, commentedOutEntryAt } from './commented-out-keys.js';
import { commentedOutSectionAt } from './commented-out-sections.js';
import { targetRow } from './node-structure.js';
import { decodeValue } from './values.js';

/** A comment line in parts: what stands before its text, its marker, and its text. */
export function commentParts(model: Model, comment: Row): { lead: string; marker: string; text: string } {
  const line = model.tree.line(comment);
  const written = withoutEol(line.text);
  let end = line.nameEnd;
  while (written.startsWith(nameOf(line), end)) end += line.nameEnd - line.nameStart;
  const start = written[end] === ' ' ? end + 1 : end;
  return { lead: written.slice(0, start), marker: written.slice(line.nameStart, end), text: written.slice(start) };
}

/** The commented-out entry that starts at a comment line, unless the line is more likely prose. */
export function disabledEntryAt(model: Model, comment: Row): CommentedOutEntry | undefined {
  const { tree, dialect } = model;
  const line = entryBehindMarker(model, comment);
  if (!line) return undefined;
  if (model.hidden.has(comment)) return commentedOutEntryAt(model, comment);
  const hasGap = spaceAfterMarker(tree.line(comment)) !== '';
  const key = nameOf(line);
  // "#Color" and "# skip-networking" are keys, and "# Network" is a title.
  const isBareKey = rawOf(line) === null && (hasGap ? /^[a-z\d]+(?:[-_][a-z\d]+)+$/ : /^\p{L}[\w.-]*$/u).test(key);
  const hasWordyKey = /^\s*=/.test(line.text.slice(line.nameEnd)) && isWordyKey(key);
  const isKey = isBareKey || hasWordyKey || looksCommentedOut(model, comment);
  if (!isKey || (hasGap && explainsValue(line.text)) || isForProgram(model, comment)) return undefined;
  const entry = commentedOutEntryAt(model, comment);
  const target = entry && targetRow(model, comment);
  if (target && tree.kind(target) === Kind.Header && isLabel(model, comment, target)) return undefined;
  const section = model.names.section(headerOf(tree, comment));
  return checkLine(line, { section, nested: Boolean(entry?.holder) }, dialect)?.code === 'invalid-key'
    ? undefined
    : entry;
}

/** The key or header that a comment line hides, if it hides one. */
export function disabledAt(model: Model, comment: Row): Disabled | undefined {
  const { names, dialect } = model;
  const section = commentedOutHeader(model, comment);
  if (section !== undefined) return { section };
  const entry = disabledEntryAt(model, comment);
  const texts = entry?.texts ?? textsInCommentedOutSection(model, comment);
  const [first, ...rest] = dialect.continuation === 'indent' ? texts : [texts.join('')];
  const line = first ? scanLine(first.trimStart(), dialect) : undefined;
  if (!line) return undefined;
  const further = rest.flatMap((text) => scanLine(text, dialect, 0) ?? []).filter(({ kind }) => kind !== Kind.Comment);
  const raw = rawOf(line) === null ? null : [rawOf(line), ...further.map(contentOf)].join('\n');
  return {
    key: entry?.holder ? nameOf(line) : names.readKey(nameOf(line)).text,
    value: raw && decodeValue(raw, dialect),
  };
}

function textsInCommentedOutSection(model: Model, comment: Row): string[] {
  const header = entryBehindMarker(model, comment) && commentedOutHeaderAtOrAbove(model, comment);
  const lines = header ? commentedOutSectionAt(model, header).filter(({ role }) => role !== 'comment') : [];
  const start = lines.findIndex(({ rows, role }) => rows[0] === comment && role === 'entry');
  const end = lines.findIndex(({ role }, index) => index > start && role === 'entry');
  return start < 0 ? [] : lines.slice(start, end < 0 ? undefined : end).map(({ text }) => text);
}
