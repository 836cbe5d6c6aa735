import { quote } from '../../error/excerpt.js';
import type { ErrorCode } from '../../error/issue.js';
import { Kind, NO_VALUE, type Line } from '../../syntax/line.js';
import type { Node } from '../../syntax/tree.js';
import { headerOf } from '../../syntax/walk.js';
import type { Model } from '../model.js';
import { faultOf, nameFaultOf, type Setting } from '../report/faults.js';
import { Refusal } from '../report/refusal.js';
import { scanAs } from './transaction.js';

/** Refuses text that the owner or the encoding cannot take. The message shows no character of a value. */
export function vetText({ dialect, input }: Model, text: string, code: ErrorCode): void {
  const shown = (character: string): string =>
    code === 'invalid-value' ? 'a character of this value' : quote(character);
  const lacking = input.encoding.lacks(text);
  if (lacking) throw new Refusal('invalid-encoding', `${input.encoding.name} cannot hold ${shown(lacking)}`);
  const forbidden = dialect.syntax.forbidden?.exec(text);
  if (forbidden)
    throw new Refusal(code, `${dialect.syntax.owner} cannot read the control character ${quote(forbidden[0])}`);
}

/** The owner's objection to a line that is about to be written. A fault that `old` had, outside its value, may stay. */
export function objectionTo(model: Model, line: Line, setting: Setting, old?: Line): Refusal | undefined {
  const clash = nameFaultOf(model, line, setting.section);
  if (clash) return new Refusal(clash.code, clash.message);
  const fault = faultOf(line, setting, model.dialect);
  if (
    !fault ||
    (old && fault.code !== 'invalid-value' && faultOf(old, setting, model.dialect)?.message === fault.message)
  )
    return undefined;
  return new Refusal(fault.code, fault.message);
}

/** Gives back a line that the owner accepts, and refuses any other. */
export function vetted(model: Model, line: Line, setting: Setting, old?: Line): Line {
  const objection = objectionTo(model, line, setting, old);
  if (objection) throw objection;
  return line;
}

/** Where a line stands. */
export function settingOf({ tree, names, lookup }: Model, node: Node): Setting {
  const nested = tree.kind(node) === Kind.Continuation && lookup.isBlock(tree.parent(node));
  return { section: names.section(headerOf(tree, node)), nested };
}

/** A comment line with this text, which is checked to be one. */
export function commentLine(model: Model, text: string): Line {
  const line = scanAs(model, Kind.Comment, text);
  if (!line) throw new Refusal('unsupported', 'this dialect has no comments here');
  return vetted(model, line, { section: '' });
}

/** A blank line. */
export function blankLine(eol: string): Line {
  return { kind: Kind.Blank, text: eol, nameStart: 0, nameEnd: 0, valueStart: NO_VALUE, valueEnd: 0 };
}
