// The signs by which the judge of comments tells a disabled line from prose that happens to parse.
import { Kind, nameOf, NONE, rawOf, REACH, type Line, type Model, type Row } from '../model/index.js';
import { checkLine } from '../model/line-rules.js';
import { hasColon, type Surroundings } from './surroundings.js';
import { isKeyOrHeader, lineBehindMarker, sectionBehindMarker, spaceAfterMarker, withoutMarker } from './text.js';

/** What a comment line is for. */
export const enum Role {
  Prose,
  Key,
  /** It reads as a key, but is more likely prose. */
  Doubtful,
  /** It goes on with the value of a key above. */
  Part,
  Section,
  /** A program looks for it, as for a fence. */
  Program,
}

/** Where a comment that parses as an entry stands. */
interface EntryPlace {
  readonly surroundings: Surroundings;
  /** The disabled header above it. */
  readonly section: Row;
  readonly holder: Row;
}

/** How sure it is that a comment which parses as the entry `line` is meant as one. */
export function judgeEntry(model: Model, comment: Row, line: Line, { surroundings, section, holder }: EntryPlace) {
  const { facts } = surroundings;
  const [key, raw] = [nameOf(line), rawOf(line)];
  // Prose has a space after its marker.
  const hasGap = section ? /^ \S/.test(model.rawOf(comment) ?? '') : spaceAfterMarker(model.lineOf(comment)) !== '';
  const hasOddColon = hasColon(line) && !facts.usesColons;
  // As in "level: how much to log".
  if (hasOddColon && /\s/.test(raw ?? '') && (hasGap || !section))
    return { role: hasGap ? Role.Prose : Role.Doubtful, isSetting: false };

  // Where a blank is the delimiter, every sentence parses.
  if (hasGap && !section && model.rules.delimiters.includes(' ')) return { role: Role.Doubtful, isSetting: false };
  // "# 0 = off" is a legend.
  const isPlain = raw !== null && !hasOddColon && !/\s/.test(key) && !(hasGap && !section && /^-?\d+$/.test(key));
  const isWordy = raw !== null && !hasColon(line) && isWordyKey(key);
  const isFlag = raw === null && /^[a-z\d]+(?:[-_][a-z\d]+)+$/.test(key);
  const isWord = raw === null && /^[\p{L}\w][\w.-]*$/u.test(key);
  let isKey: boolean;
  if (section) {
    // Under a disabled header, keys with blanks or no value are likelier than elsewhere.
    const isBareKey = isWord && (!hasGap || (/^\p{Ll}/u.test(key) && !isKeyOrHeader(model, model.lineAfter(comment))));
    isKey =
      model.nameOf(comment) === model.nameOf(section) && (raw === null ? isBareKey : !hasGap || isPlain || isWordy);
  } else {
    // "#Color" and "# skip-networking" are keys, "# Network" is a title, and "# port = 0 turns it off" an explanation.
    const explains = hasGap && /^[^=]*=[^#;]*?(?: \p{Ll}+){3}/u.test(line.text.slice(0, 200));
    if (explains && /^\d+ /.test(raw ?? '')) return { role: Role.Prose, isSetting: false };
    isKey = (isPlain || isWordy || isFlag || (isWord && !hasGap)) && !explains;
  }
  const context = { section: sectionBehindMarker(model, section) ?? facts.section, nested: holder !== NONE };
  isKey &&= checkLine(line, context, model.rules)?.code !== 'invalid-key';
  const isLikeNeighbours = raw === null ? isFlag || facts.hasBareKeys : facts.hasWordyKeys;
  return { role: isKey ? Role.Key : Role.Doubtful, isSetting: isPlain || (isKey && isLikeNeighbours) };
}

/** Whether a comment that parses as a header is meant as one. */
export function looksLikeHeader(model: Model, comment: Row, surroundings: Surroundings): boolean {
  if (!/^\s*\[(?:[^\]]+|\S+)\]\s*(?:[#;]|$)/.test(model.rawOf(comment) ?? '')) return false;
  const isIntroduced = /(?:^|:)\s*$/.test(model.rawOf(model.lineBefore(comment)) ?? '');
  return !surroundings.facts.isInsideValue && !(isIntroduced && isExample(model, comment, surroundings));
}

/** Whether a comment line is indented under a sentence, as an example is, and not as the keys around it are. */
export function isExample(model: Model, comment: Row, { facts }: Surroundings): boolean {
  const indentAt = (line: Row): number => (model.rawOf(line) ?? '').replace('\t', '    ').search(/\S/);
  const indent = indentAt(comment);
  if (indent < 2 || [' ', ''].some((gap) => facts.depths.includes(withoutMarker(model, comment, gap).search(/\S/))))
    return false;
  const isPartOfExample = (line: Row): boolean =>
    model.isComment(line) && (indentAt(line) < 0 || indentAt(line) > indent - 2);
  let above = model.lineBefore(comment);
  for (let step = 0; step < REACH && isPartOfExample(above); step++) above = model.lineBefore(above);
  if (!model.isComment(above) || model.nameOf(above) !== model.nameOf(comment) || isPartOfExample(above)) return false;
  const line = lineBehindMarker(model, above);
  if (line?.kind !== Kind.Entry || rawOf(line) === null) return line?.kind !== Kind.Header;
  return hasColon(line) && (!facts.usesColons || /\s/.test(nameOf(line)));
}

/** Whether a few words may be a key, as `guest ok` is for Samba. A sentence starts with a capital, or is longer. */
function isWordyKey(key: string): boolean {
  const startsSentence = /^(?:set|use|add|try|for|if|with|when|e\.g\.)\s(?!.*script$)/.test(key);
  return /^[a-z][\w:*/.-]*(?: +[\w:*/.-]+){0,4}$/.test(key) && !startsSentence;
}
