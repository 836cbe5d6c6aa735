// Shows what is wrong with the file, and what a person should know before an edit.
import { count, element, fill, ui } from './dom.js';
import { goToLine } from './exact-text.js';

/** Lists errors before warnings. Each leads to its line. */
export function showFindings({ dialect, diagnostics, doc }) {
  const [errors, warnings] = ['error', 'warning'].map((wanted) =>
    diagnostics.filter(({ severity }) => severity === wanted),
  );
  const verdict =
    diagnostics.length > 0 ? ` It has ${count(errors.length, 'error')} and ${count(warnings.length, 'warning')}.` : '';
  const isMended = errors.length > 0 && doc.diagnostics.every(({ severity }) => severity !== 'error');
  const mended = isMended ? ' Your edits leave no error.' : '';
  const advice = dialect === 'ini' ? " If a known program reads it, give the file's name or a dialect." : '';
  ui.reading.textContent = doc ? `It is read as ${dialect}.${verdict}${mended}${advice}` : '';
  const itemOf = ({ severity, line, message }) => {
    const item = element('li', { className: severity });
    const textContent = `Line ${line}, ${severity}: ${message}`;
    item.append(element('button', { textContent, onclick: () => goToLine(ui.source, line) }));
    return item;
  };
  fill(ui.findings, [...errors, ...warnings].map(itemOf));
}

/** Offers the file's own names in the fields, and says what is odd about the section that is typed. */
export function showHints(doc, { section }) {
  const offer = (list, names) =>
    fill(
      list,
      [...new Set(names)].slice(0, 200).map((value) => element('option', { value })),
    );
  const sections = doc?.sections().map(({ name }) => name) ?? [];
  offer(ui.sections, sections);
  offer(ui.keys, (section ? doc?.section(section) : doc?.root)?.entries().flatMap(namesOf));
  ui.hint.textContent = doc && section && !ui.section.parentElement.hidden ? hintFor(doc, section) : '';
}

/** A block goes by its nested keys. */
function namesOf({ key, children }) {
  const nested = children.filter(({ kind }) => kind === 'entry');
  return nested.length > 0 ? nested.map((child) => `${key}.${child.key}`) : key;
}

function hintFor(doc, section) {
  const { length } = doc.sections(section);
  if (length === 0 && section.startsWith('[')) return "Type the section's name without its brackets.";
  if (length > 1) return `${length} sections have this name. To choose one, give its number.`;
  const hasType = (name) => /^(?:default$|DEFAULT$|(?:profile|sso-session|services) )/.test(name);
  const isCredentials =
    /credentials$/i.test(ui.name.value) ||
    doc.sections().some((one) => !hasType(one.name) && one.entry('aws_access_key_id'));
  if (doc.dialect.name.startsWith('aws') && !isCredentials && !hasType(section))
    return `In its config file, AWS needs the section "profile ${section}", and ignores "${section}".`;
  return length > 0 ? '' : `The file has no section "${section}" yet.`;
}
