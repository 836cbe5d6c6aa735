// Warns of values that a tool takes otherwise than their writer meant.
import { isQuoted, listRuleOf } from '../../syntax/dialect/index.js';
import { Kind, NONE, type Model, type Row } from '../model/index.js';
import { REMARK_AFTER_SCALAR, remarkIn } from '../value/remarks.js';
import { refusalOfMisread } from '../value/tool-text.js';
import { valueLineOf } from '../value/value-lines.js';

/** No item of a list starts with a marker. */
const REMARK_IN_LIST = /(?:^|[\s,])#/;

/** What is doubtful about one line of a value. */
export function adviseOnValue(model: Model, row: Row, section: string): string | undefined {
  const rules = model.rulesIn(section);
  const entry = rules && model.kindOf(row) > Kind.Header ? model.entryOf(row) : NONE;
  if (!rules || !model.isEntry(entry)) return undefined;
  const key = model.names.of(entry);
  const value = entry === row ? (model.rawValue(entry) ?? '') : '';
  const misread = value && refusalOfMisread(model, value, { section, key }, value);
  if (misread) return misread.message;

  const { text } = valueLineOf(model.lineOf(row), rules);
  if (!/[#;]/.test(text) || model.rules.continuation !== 'indent') return undefined;
  const rule = listRuleOf(model.rules, section, key);
  // A value of several lines may well be a script or a text with comments of its own.
  const isPlain = !rules.isUnclaimed && !model.firstChild(entry) && !(model.rules.quotes && isQuoted(text));
  const isMisread = rule
    ? rule.remarks !== 'dropped' && REMARK_IN_LIST.test(rule.quoting ? text.replace(rule.quoting.pattern, '') : text)
    : isPlain && (REMARK_AFTER_SCALAR.test(text) || /^\s*[#;]\s/.test(remarkIn(text, model.rules, undefined)));
  return isMisread ? 'the tool takes this remark for part of the value; put it on its own line' : undefined;
}
