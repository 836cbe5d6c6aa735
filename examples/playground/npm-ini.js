// Shows what npm ini makes of the same file and the same edits.
import ini from 'ini';
import { showObject, showRewrite } from './changes.js';
import { fill, line, ui } from './dom.js';
import { JOBS } from './jobs.js';

export function showTheirs(text, edits) {
  ui.theirsSummary.textContent = '';
  if (edits.length === 0)
    return fill(ui.theirs, [line('After an edit, this shows what npm ini would save.', 'comment')]);
  try {
    const config = ini.parse(text);
    // npm ini takes a nested key for one of the section.
    for (const edit of edits) JOBS[edit.job].theirs?.(config, { ...edit, key: [edit.key].flat().at(-1) });
    const last = JOBS[edits.at(-1).job];
    if (last === JOBS.read) return showObject(ui.theirs, config);
    // The option that keeps the most of this file.
    const summary = showRewrite(ui.theirs, text, ini.stringify(config, { whitespace: text.includes(' = ') }));
    ui.theirsSummary.textContent = (last.theirs ? '' : 'It has no such call, and only saves. ') + summary;
  } catch (error) {
    fill(ui.theirs, [line(String(error), 'error')]);
  }
}
