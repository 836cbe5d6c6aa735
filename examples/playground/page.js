// Ties the page's fields and buttons to a file and the edits made to it.
import { parse } from 'inikeep';
import { showChange, showObject } from './changes.js';
import { programOf } from './code.js';
import { element, fill, line, ui } from './dom.js';
import { watchText } from './exact-text.js';
import { showFindings, showHints } from './findings.js';
import { JOBS } from './jobs.js';
import { showTheirs } from './npm-ini.js';
import { MAX_BYTES, replay } from './replay.js';
import { SAMPLES } from './samples.js';
import { copy, download } from './take-away.js';

const FIELDS = ['section', 'key', 'value', 'item', 'separator', 'defaults'];

let file = { text: '' };
let edits = [];
let outcome;
/** Whether the name is a sample's or an opened file's, and so says nothing of a text that is pasted in. */
let isNameGiven = false;
/** The person's own file with its edits, while a sample or an empty box stands in its place. */
let setAside;

const fieldsOf = (names) => Object.fromEntries(names.map((field) => [field, ui[field].value]));
const isSample = () => [...ui.samples.children].some(({ ariaPressed }) => ariaPressed === 'true');
const replayWith = (list) => replay(file, list, { name: ui.name.value, dialect: ui.dialect.value.trim() });
const program = () => programOf(file.text, outcome.dialect, edits);

/** As for `aws configure set`, a dot parts a nested key from its block. */
function formEdit() {
  const edit = fieldsOf(['job', ...FIELDS]);
  const isNested = outcome.dialect.startsWith('aws') && /^\w+\.\w+$/.test(edit.key);
  return isNested ? { ...edit, key: edit.key.split('.') } : edit;
}

function showForm() {
  ui.copied.textContent = ui.codeCopied.textContent = '';
  for (const field of FIELDS) ui[field].parentElement.hidden = !JOBS[ui.job.value].fields.includes(field);
  showHints(outcome.doc, formEdit());
}

function show() {
  outcome = replayWith(edits);
  const { doc, read, refusal } = outcome;
  ui.refusal.textContent = refusal?.message ?? '';
  ui.oursSummary.textContent = showChange(ui.ours, doc ? file.text : '', doc?.toString() ?? '');
  if (read) showObject(ui.ours, read);
  showTheirs(file.text, doc ? edits : []);
  showFindings(outcome);
  showForm();
  fill(
    ui.code,
    program().map((content) => line(content, content.startsWith('const text') ? 'long' : '')),
  );
  ui.undo.disabled = edits.length === 0;
  ui.copy.disabled = ui.download.disabled = !doc;
  ui.back.hidden = !setAside;
}

/** An edit that is refused, or that changes nothing, is not kept. */
function apply() {
  const next = [...edits.filter(({ job }) => job !== 'read'), formEdit()];
  const { doc, read, refusal } = replayWith(next);
  const isIdle = !read && String(doc) === String(outcome.doc);
  if (!refusal && !isIdle) edits = next;
  show();
  if (refusal) ui.refusal.textContent = `It refuses this edit, and changes nothing.\n${refusal.message}`;
  else if (isIdle) ui.refusal.textContent = 'This edit changes nothing.';
}

/** Starts anew with a file. `button` is the sample's, if it is one. */
function start(newFile, fields, button, newEdits = []) {
  file = newFile;
  edits = newEdits;
  for (const field of [...FIELDS, 'dialect']) ui[field].value = '';
  for (const [field, value] of Object.entries(fields)) ui[field].value = value;
  for (const other of ui.samples.children) other.ariaPressed = other === button;
  show();
}

async function open(chosen) {
  if (!chosen) return;
  const bytes = new Uint8Array(await chosen.slice(0, MAX_BYTES + 1).arrayBuffer());
  const text = parse(bytes).toString();
  // What is typed is saved as UTF-8, which would change the other bytes of a file in another encoding.
  ui.source.readOnly = new TextEncoder().encode(text).join() !== bytes.join();
  isNameGiven = true;
  start({ text, bytes }, { name: chosen.name, source: text });
}

function setOwnFileAside() {
  if (isSample() || !file.text) return;
  const fields = fieldsOf(['source', 'name', 'dialect', 'job', ...FIELDS]);
  setAside = { file, edits, fields, isNameGiven, isReadOnly: ui.source.readOnly };
}

function goBack() {
  const own = setAside;
  setAside = undefined;
  ({ isNameGiven, isReadOnly: ui.source.readOnly } = own);
  start(own.file, own.fields, undefined, own.edits);
  ui.source.focus();
}

function clear() {
  setOwnFileAside();
  ui.source.readOnly = isNameGiven = false;
  start({ text: '' }, { name: '', source: '' });
  ui.source.focus();
}

fill(
  ui.job,
  Object.entries(JOBS).map(([value, { title }]) => element('option', { value, textContent: title })),
);
for (const [title, sample] of Object.entries(SAMPLES)) {
  const button = element('button', { textContent: title });
  button.onclick = () => {
    setOwnFileAside();
    ui.source.readOnly = false;
    isNameGiven = true;
    start({ text: sample.source }, sample, button);
    apply();
  };
  ui.samples.append(button);
}

// Lines that are pasted into a sample are the person's own file, wherever the cursor stands.
ui.source.addEventListener('paste', ({ clipboardData }) => {
  if (isSample() && clipboardData.getData('text/plain').includes('\n')) ui.source.select();
});
watchText(
  ui.source,
  () => file.text,
  (text, isWhole) => {
    if (isWhole) return start({ text }, isNameGiven ? { name: '' } : {});
    file = { text };
    show();
  },
);
ui.name.oninput = () => {
  isNameGiven = false;
  show();
};
ui.dialect.oninput = show;
ui.clear.onclick = clear;
ui.back.onclick = goBack;
ui.open.onclick = () => ui.file.click();
ui.file.onchange = () => open(ui.file.files[0]).then(() => (ui.file.value = ''));
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  const [dropped] = event.dataTransfer.files;
  if (dropped) event.preventDefault();
  return open(dropped);
};

ui.form.oninput = showForm;
ui.form.onsubmit = (event) => {
  event.preventDefault();
  apply();
  // On a narrow screen the result is below the form.
  (ui.refusal.textContent ? ui.refusal : ui.result).scrollIntoView({ block: 'nearest' });
};
ui.undo.onclick = () => {
  edits.pop();
  show();
  if (edits.length === 0) ui.apply.focus();
};

ui.copy.onclick = () =>
  copy(
    outcome.doc.toString(),
    outcome.doc.changed ? 'the edited file' : 'the file as it was; Apply makes an edit',
    ui.copied,
  );
ui.download.onclick = () => download(outcome.doc.toBytes(), ui.name.value);
ui.copyCode.onclick = () => copy(`${program().join('\n')}\n`, 'the code', ui.codeCopied);
// A diff has old lines and gaps, so a selection of it would be a corrupt file.
document.oncopy = (event) => {
  if (!outcome.doc || outcome.read || !ui.ours.contains(getSelection().anchorNode)) return;
  event.preventDefault();
  event.clipboardData.setData('text/plain', outcome.doc.toString());
  ui.copied.textContent = 'Copied the whole edited file.';
};

ui.samples.firstChild.click();
