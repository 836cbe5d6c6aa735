// Decides which section takes along the comments that stand apart between two sections.
import { endOfSection, freeComments, topOf } from '../core/comments/owners.js';
import { NONE, ROOT, type Model, type Row } from '../core/model/index.js';
import { countWhile } from '../syntax/list-diff.js';

const RULER = /[-=*#;~]{3}/;

/** The lines of a section, with a banner above it and a closing note under it. Left in place, those would describe another. */
export function sectionWithNotes(model: Model, header: Row): Row[] {
  const [top, end] = [topOf(model, header), endOfSection(model, header)];
  let above = model.lineBefore(top);
  while (above && model.isBlank(above)) above = model.lineBefore(above);
  const hasBelow = model.isComment(model.skipBlankLines(model.lineAfter(end)));
  const first = model.isComment(above) ? notesUnder(model, model.previousSibling(header)).opening[0]?.[0] : undefined;
  const last = hasBelow ? notesUnder(model, header).closing.at(-1)?.at(-1) : undefined;
  return model.linesBetween(first ?? top, last ?? end);
}

/** The paragraphs between a section and the next: those that close the one, and those that open the other. */
function notesUnder(model: Model, header: Row): { closing: Row[][]; opening: Row[][] } {
  const next = model.nextSibling(header);
  const stop = next && topOf(model, next);
  const paragraphs: Row[][] = [];
  for (let line = model.lineAfter(endOfSection(model, header)); line && line !== stop; line = model.lineAfter(line)) {
    if (model.isBlank(line)) continue;
    if (paragraphs.at(-1)?.at(-1) === model.lineBefore(line)) paragraphs.at(-1)?.push(line);
    else paragraphs.push([line]);
  }
  const free = freeComments(model, paragraphs.flat());
  const staysPut = (lines: readonly Row[]): boolean => lines.some((line) => free.has(line) || !model.isComment(line));
  const textOf = (lines: readonly Row[]): string => lines.map((line) => model.textOf(line).toLowerCase()).join('');
  const namesAny = (lines: readonly Row[], statements: readonly Row[]): boolean => {
    const words = new Set(textOf(lines).match(/\w+(?:[.-]\w+)*/g));
    const lastWordOf = (statement: Row): string => model.names.of(statement).toLowerCase().replace(/^.*\s/, '');
    return statements.some((statement) => statement > ROOT && words.has(lastWordOf(statement)));
  };
  const isBanner = (lines: readonly Row[]): boolean =>
    next !== NONE && (RULER.test(textOf(lines)) || namesAny(lines, [next]));

  if (header === ROOT) {
    // The file's opening comment stays first, however many paragraphs it has. Only a title with a ruler is no part of it.
    const lines = paragraphs.at(-1) ?? [];
    const isTitle = RULER.test(textOf(lines)) && lines.filter((line) => /\w/.test(model.textOf(line))).length === 1;
    const isOwn = paragraphs.length > 1 ? !/copyright|licen[cs]e|\(c\)/.test(textOf(lines)) : namesAny(lines, [next]);
    return { closing: [], opening: isTitle && isOwn && !staysPut(lines) ? [lines] : [] };
  }
  const own = [header, ...model.lookup.entries(header)];
  const mayClose = (lines: readonly Row[]): boolean => !staysPut(lines) && !isBanner(lines);
  const candidates = paragraphs.slice(0, countWhile(paragraphs, mayClose));
  const closed = candidates.findLastIndex((lines) => namesAny(lines, own)) + 1;
  const opened = Math.max(closed, paragraphs.findLastIndex(staysPut) + 1);
  return { closing: paragraphs.slice(0, closed), opening: paragraphs.slice(opened) };
}
