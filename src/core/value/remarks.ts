// Finds the remark at the end of a line of a value.
import { isInUrlPassword, secretStart } from '../../error/index.js';
import { isQuoted, listRuleOf, startsComment, type Dialect, type SectionRules } from '../../syntax/dialect/index.js';
import { contentOf, Kind, NONE, rawOf, tailOf, type Line, type Model, type Row } from '../model/index.js';
import { checkLine } from '../model/line-rules.js';
import { isSecret } from '../report/place-issue.js';
import { contextOf } from '../splice/refuse-unreadable.js';

/** Colours and the names of channels are values: "#fff #000", "#dev, #ops". */
const COLOUR = /#(?=[\da-f]{3}(?:[\da-f]{3,5})?(?:[\s,;]|$))/gi;
const CHANNEL = /#(?=\w)/g;
/** A comment after a value that may well be the rest of that value, as in `Isle #12`. */
export const DOUBTFUL_TAIL = /^\s+#[^\s#]/;
/** After a number or a boolean, a marker needs no blanks to be meant as one. */
export const REMARK_AFTER_SCALAR = /^(?:\d+|true|false|yes|no|on|off)(?:\s*#|\s+;)/i;
/** Where a reader has no inline comments, only words after a value of one word are surely meant as one. */
const REMARK_AFTER_WORD = /^[^\s"']+(\s+[#;]\s+\p{L}.*)/u;
/** A URL up to the end of its password, which may hold anything. A port is no password. */
const URL_PASSWORD = /:\/\/[^\s/@:]*:(?!\d+(?:\/|\s+[#;]\s))[^@\n]{0,500}@/g;

/**
 * The remark that ends one line of a value as written, with the blanks before it, or `''`. It is what the tool drops
 * there, if it has such a rule, and otherwise what a person most likely meant as a comment.
 */
export function remarkIn(text: string, dialect: Dialect, rules: SectionRules | undefined): string {
  if (!/[#;]/.test(text)) return '';
  if (rules?.remark) return droppedRemarkIn(text, rules);
  const masked = text
    .replace(/^\s*#\w/.test(text) ? CHANNEL : COLOUR, 'x')
    .replace(URL_PASSWORD, (part) => 'x'.repeat(part.length));
  const usual = (dialect.continuation === 'indent' ? /(\s#\s.*)/s : REMARK_AFTER_WORD).exec(masked)?.[1];
  const remark = (dialect.remarkIn?.(masked) ?? usual)?.trimStart();
  if (!remark || !startsComment(remark, dialect)) return '';
  return text.slice(text.slice(0, -remark.length).trimEnd().length);
}

/** Whether a text is nothing but colours, so that no part of it is a remark. */
export function isOnlyColours(text: string): boolean {
  return text.split(/[\s,;]+/).every((word) => word === '' || word.search(COLOUR) === 0);
}

/** The remark that the tool drops from a line, with the blanks before it, or `''`. */
export function droppedRemarkIn(text: string, rules: SectionRules | undefined): string {
  return rules?.remark?.exec(text)?.[0] ?? '';
}

/** A value without the remarks that the tool drops. */
export function withoutDroppedRemarks(value: string, rules: SectionRules | undefined): string {
  const remark = rules?.remark;
  return remark ? value.replace(/[^\n]+/g, (line) => line.replace(remark, '')) : value;
}

/** Whether a remark touches its text, as `#egg=oak` does. It is then part of how that is written, and no comment. */
export function touches(text: string, remark: string): boolean {
  return text !== '' && /^\S/.test(remark);
}

/** The remark of a line that the reader takes for part of the value, or `''`. */
export function misreadRemarkOf(model: Model, line: Line, section: string): string {
  const rules = model.rulesIn(section);
  const raw = line.kind === Kind.Continuation ? contentOf(line) : rawOf(line);
  if (!raw || !/[#;]/.test(raw) || rules?.remark || (model.rules.quotes && isQuoted(raw))) return '';
  // A quote that is not closed hides the comment after it.
  const isBroken =
    model.rules.quotes &&
    (checkLine(line, { section }, model.rules)?.code === 'invalid-value' || /^[^"']*["'][^"']*$/.test(raw));
  const hidden = isBroken && !raw.includes('://') ? /\s[#;]\s.*/.exec(raw)?.[0] : undefined;
  const remark = (remarkIn(raw, model.rules, rules) || hidden || '').trim();
  return startsComment(remark, model.rules) ? remark : '';
}

/** The remark of a line of a value that the tool takes for part of it, or `''`. */
export function remarkTakenForValue(model: Model, row: Row): string {
  const entry = model.kindOf(row) > Kind.Header ? model.entryOf(row) : NONE;
  if (!model.isEntry(entry) || !/[#;]/.test(model.textOf(row))) return '';
  const section = model.sectionAt(entry);
  if (listRuleOf(model.rules, section, model.names.of(entry))?.remarks === 'dropped') return '';
  return misreadRemarkOf(model, model.lineOf(row), section);
}

/** Whether a line ends in such a remark that may as well be meant as part of the value, as in `a ;b`, or that some tools end early, at U+2028. */
export function hasDoubtfulRemark(model: Model, row: Row): boolean {
  const remark = remarkTakenForValue(model, row);
  return remark !== '' && !/^#[ \t].*$/.test(remark) && !REMARK_AFTER_SCALAR.test(model.rawOf(row) ?? '');
}

/** What becomes of the remarks of a line when its value is replaced. */
export interface RemarkFate {
  /** Whether the comment that the reader drops stays beside the new value. */
  readonly keepsTail: boolean;
  /** The remarks that move to lines of their own above it. */
  readonly moving: readonly string[];
}

/** Decides that for every edit. A remark stays if it can, and moves up if the tool would misread it. No part of a secret may become a comment. */
export function fateOfRemarks(model: Model, row: Row, secret = false): RemarkFate {
  if (!model.isStatement(row) || !/[#;]/.test(model.textOf(row))) return { keepsTail: true, moving: [] };
  const line = model.lineOf(row);
  const raw = rawOf(line) ?? '';
  const tail = raw ? tailOf(line) : '';
  secret ||= isSecret(model, row);
  const misread = secret ? '' : misreadRemarkOf(model, line, contextOf(model, row).section);
  const moving = misread ? [misread] : [];
  if (wasPartOfValue(model.rules, raw, tail, secret)) return { keepsTail: false, moving };
  if (!model.rules.hashValues || !DOUBTFUL_TAIL.test(tail)) return { keepsTail: true, moving };
  return { keepsTail: false, moving: isOnlyColours(raw + tail) ? moving : [tail.trim(), ...moving] };
}

/** Whether what the reader drops as a comment was most likely typed as the rest of the value. */
function wasPartOfValue(dialect: Dialect, raw: string, tail: string, secret: boolean): boolean {
  if (/^[#;]/.test(tail) && (dialect.cutsValues || isInUrlPassword(raw + tail, raw.length))) return true;
  if (!secret && secretStart(raw, 0) >= raw.length) return false;
  // With no blank or quote anywhere, the whole was most likely typed as one password.
  if (/^[#;]\S+\s*$/.test(tail) && !/^\d+$|["']$/.test(raw)) return true;
  return Boolean(dialect.cutsValues || dialect.hashValues) && /^\s*[#;]\S/.test(tail);
}
