// Goes between the text that the parser gives and the text that the tool takes.
import { looksSecret } from '../../error/index.js';
import type { Escapes } from '../../syntax/dialect/index.js';
import { invalidValue, type KeyContext, type Model } from '../model/index.js';
import { withoutDroppedRemarks } from './remarks.js';

/** What the tool makes of a text from its parser: without the remarks that it drops, and with its escapes undone. */
export function readByTool(model: Model, text: string, where: KeyContext): string {
  const bare = withoutDroppedRemarks(text, model.rulesIn(where.section));
  return escapesOf(model, where)?.read(bare) ?? bare;
}

/** A text with the tool's escapes. `old` is the value that it replaces, as written. */
export function writtenForTool(model: Model, text: string, where: KeyContext, old: string): string {
  return escapesOf(model, where)?.write(text, old) ?? text;
}

/** Whether the tool can be given this text. */
export function reachesTool(model: Model, text: string, where: KeyContext, old: string): boolean {
  return readByTool(model, writtenForTool(model, text, where, old), where) === text;
}

/** Refuses a value that the tool would take for something else than is meant. */
export function refusalOfMisread(model: Model, text: string, where: KeyContext, old: string, isSecret = false) {
  const misreads = model.rulesIn(where.section)?.misreads ?? model.rules.misreads;
  if (!misreads) return undefined;
  const reason = misreads(text, model.names.foldKey(where.key, where.section), old, isSecret || looksSecret(where.key));
  return reason === undefined ? undefined : invalidValue(`${model.rules.reader} ${reason}`);
}

function escapesOf(model: Model, where: KeyContext): Escapes | undefined {
  return model.rulesIn(where.section)?.escapes?.(model.names.foldKey(where.key, where.section));
}
