// Makes a person's edits, one after the other, to their file.
import { IniError, parse, suggestDialect } from 'inikeep';
import { encodingOf, MAX_BYTES } from './file.js';
import { JOBS } from './jobs.js';

/**
 * Gives the dialect, the file's own diagnostics, the edited document, what the last edit read, and the refusal of each edit that
 * was left out. Without a document, `refusal` says why the file itself was refused.
 */
export function replay(file, edits, { name, dialect: chosen, encoding }) {
  const dialect = chosen || suggestDialect(name, file.text);
  // Naming `ini` would tell the library that it need not be careful.
  const options = chosen || dialect !== 'ini' ? { dialect } : { source: name || 'file' };
  const outcome = { dialect, options, diagnostics: [], refusals: [] };
  outcome.refusal = refusalOf(() => {
    const limits = { bytes: MAX_BYTES };
    const all = { source: name || undefined, ...options, encoding: encodingOf(file.bytes && encoding), limits };
    outcome.doc = parse(file.bytes ?? file.text, all);
  });
  const { doc } = outcome;
  if (!doc) return outcome;
  outcome.diagnostics = [...doc.diagnostics, ...(dialect === 'ini' ? repeatsIn(doc).slice(0, 100) : [])];
  outcome.refusals = edits.map((edit) => refusalOf(() => (outcome.read = JOBS[edit.job].run(doc, edit))));
  return outcome;
}

function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof IniError) return error;
    throw error;
  }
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
