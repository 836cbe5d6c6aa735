// Turns a refusal into the error that users see.
import { IniError, type Path } from '../../error/index.js';
import { Refusal, ROOT, type Model, type Row } from '../model/index.js';
import { issueAt, labelled, pathOf } from './place-issue.js';

/** What a call is about: names, or the row behind a handle. */
export type Subject = Path | Row;

/** Runs `action`, and turns a refusal into the error that users see. */
export function refusalsAsErrors<T>(model: Model, subject: Subject | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { code, message } = error;
    const about = error.path ?? subject ?? error.row;
    const path = typeof about === 'number' ? pathOf(model, about) : about;
    const row = [error.row, about].find((line) => typeof line === 'number' && line > ROOT && model.isAttached(line));
    if (typeof row === 'number') throw new IniError([issueAt(model, row, code, message, { path })]);
    throw new IniError([{ code, message: labelled(path, message), path, source: model.source }]);
  }
}
