// Lists the edits that no longer apply, as after a change of the file's name.
import { element, fill, ui } from './dom.js';
import { JOBS } from './jobs.js';

/** Each has its reason, and a button that calls `drop` with the edit. */
export function showLeftOut(edits, refusals, drop) {
  const itemOf = (edit, index) => {
    if (!refusals[index]) return [];
    const textContent = `This edit no longer applies, and is left out: ${JOBS[edit.job].code(edit)}\n${refusals[index].message}\n`;
    const item = element('li', { className: 'error', textContent });
    item.append(element('button', { type: 'button', textContent: 'Drop it', onclick: () => drop(edit) }));
    return item;
  };
  fill(ui.leftOut, edits.flatMap(itemOf));
}
