// Makes a person's edits, one after the other, to their file.
import { IniError, parse, suggestDialect } from 'inikeep';
import { JOBS } from './jobs.js';

/** A browser is slow to lay out more than this. */
export const MAX_BYTES = 300_000;

/**
 * `file` has a `text`, and the `bytes` if it was opened. Gives the dialect, the file's own diagnostics, the edited document,
 * what the last edit read, and the error at which the edits stopped. Without a document, the file itself was refused.
 */
export function replay(file, edits, { name, dialect: chosen }) {
  const outcome = { dialect: chosen || suggestDialect(name, file.text.slice(0, MAX_BYTES)), diagnostics: [] };
  try {
    const options = { dialect: outcome.dialect, source: name || undefined, limits: { bytes: MAX_BYTES } };
    outcome.doc = parse(file.bytes ?? file.text, options);
    outcome.diagnostics = [...outcome.doc.diagnostics, ...(outcome.dialect === 'ini' ? repeatsIn(outcome.doc) : [])];
    for (const edit of edits) outcome.read = JOBS[edit.job].run(outcome.doc, edit);
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
    outcome.refusal = error;
  }
  return outcome;
}

/** An unknown reader may allow repeats, so the library says nothing of them. A person still wants to know. */
function repeatsIn(doc) {
  return [doc.root, ...doc.sections()].flatMap((section) => {
    const lines = new Map();
    return section.entries().flatMap(({ key, range: { start } }) => {
      const earlier = lines.get(key);
      lines.set(key, start.line);
      const message = `this key is also on line ${earlier}; an edit changes the last, and some programs refuse repeats`;
      return earlier && !key.endsWith('[]') ? { severity: 'warning', line: start.line, message } : [];
    });
  });
}
