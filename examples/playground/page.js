// Ties the page's fields and buttons to a file and the edits made to it.
import * as dialects from 'inikeep/dialects';
import { jsonOf, showDiff, showObject } from './changes.js';
import { programOf } from './code.js';
import { element, fill, line, ui } from './dom.js';
import { showLeftOut } from './edit-list.js';
import { watchText } from './exact-text.js';
import { ENCODINGS, fileOf, isLarge, MAX_BYTES, needsEncoding, reasonForLock, textForBox } from './file.js';
import { showFindings, showHints } from './findings.js';
import { JOBS } from './jobs.js';
import { showTheirs } from './npm-ini.js';
import { replay } from './replay.js';
import { SAMPLES } from './samples.js';
import { copy, download } from './take-away.js';

const FIELDS = ['section', 'which', 'key', 'value', 'item', 'separator', 'defaults', 'raw', 'all'];
const SETTINGS = ['name', 'dialect', 'encoding'];

let file = { text: '' };
let edits = [];
let outcome;
/** The person's earlier files with their edits, the latest last. */
const setAside = [];

const propertyOf = (field) => (ui[field].type === 'checkbox' ? 'checked' : 'value');
const fieldsOf = (names) => Object.fromEntries(names.map((field) => [field, ui[field][propertyOf(field)]]));
const isOwn = () => !file.sample && Boolean(file.text);
const replayWith = (list) => replay(file, list, fieldsOf(SETTINGS));
const editsMade = () => (outcome.doc ? edits.filter((_, index) => !outcome.refusals[index]) : []);
const program = () => programOf(file, editsMade(), outcome.options, fieldsOf(SETTINGS));

/** As for `aws configure set`, a dot parts a nested key from its block. */
function formEdit() {
  const edit = fieldsOf(['job', ...FIELDS]);
  const isNested = outcome.dialect.startsWith('aws') && /^\w+\.\w+$/.test(edit.key);
  return isNested ? { ...edit, key: edit.key.split('.') } : edit;
}

function showForm() {
  ui.copied.textContent = ui.codeCopied.textContent = '';
  for (const field of FIELDS) ui[field].parentElement.hidden = !JOBS[ui.job.value].fields.includes(field);
  ui.which.parentElement.hidden ||= !ui.which.value && !(outcome.doc?.sections(ui.section.value).length > 1);
  showHints(outcome.doc, formEdit());
}

function showBox() {
  const reason = reasonForLock(file);
  const question = needsEncoding(file) ? 'Choose its encoding, to copy it or to write letters outside ASCII. ' : '';
  ui.source.readOnly = Boolean(reason);
  ui.lock.textContent = reason && `${reason} ${question}A paste replaces it.`;
  ui.encoding.parentElement.hidden = !file.bytes;
  for (const button of ui.samples.children) button.ariaPressed = button === file.sample;
  ui.back.hidden = setAside.length === 0;
}

function show() {
  outcome = replayWith(edits);
  const { doc, read, refusal, refusals } = outcome;
  ui.refusal.textContent = refusal?.message ?? '';
  ui.oursSummary.textContent = showDiff(ui.ours, doc);
  if (read) showObject(ui.ours, read);
  showLeftOut(edits, refusals, drop);
  showTheirs(file.text, editsMade());
  showFindings(outcome);
  showBox();
  showForm();
  fill(
    ui.code,
    program().map((content) => line(content, content.startsWith('const text') ? 'long' : '')),
  );
  ui.undo.disabled = edits.length === 0;
  ui.download.disabled = !doc;
  ui.copy.disabled = !doc || needsEncoding(file);
}

/** An edit that is refused, or that changes nothing, is not kept. */
function apply() {
  const next = [...edits.filter(({ job }) => job !== 'read'), formEdit()];
  const { doc, read, refusals, refusal: ofFile } = replayWith(next);
  const refusal = ofFile ?? refusals.at(-1);
  const isIdle = !read && String(doc) === String(outcome.doc);
  if (!refusal && !isIdle) edits = next;
  show();
  if (refusal) ui.refusal.textContent = `It refuses this edit, and changes nothing.\n${refusal.message}`;
  else if (isIdle) ui.refusal.textContent = 'This edit changes nothing.';
}

function drop(edit) {
  edits = edits.filter((other) => other !== edit);
  show();
}

/** Starts anew with a file, and sets the person's own aside. A field that is not given becomes empty. */
function start(next) {
  if (isOwn()) setAside.push({ file, edits, fields: fieldsOf(['job', ...SETTINGS, ...FIELDS]) });
  ({ file, edits = [] } = next);
  for (const field of [...SETTINGS, ...FIELDS]) ui[field][propertyOf(field)] = next.fields?.[field] ?? '';
  ui.job.value = next.fields?.job ?? ui.job.value;
  // Assigning to the box would clear the browser's undo.
  if (!next.isInBox) ui.source.value = textForBox(file);
  show();
}

/** A chosen dialect stays. A name stays only if it was typed for the text that was still to come. */
function startWithText(text, isInBox) {
  const keepsName = !isOwn() && !file.bytes && ui.name.value !== SAMPLES[file.sample?.textContent]?.name;
  start({ file: { text }, fields: fieldsOf(keepsName ? ['name', 'dialect'] : ['dialect']), isInBox });
}

async function open(chosen) {
  if (!chosen) return;
  const bytes = new Uint8Array(await chosen.slice(0, MAX_BYTES + 1).arrayBuffer());
  start({ file: fileOf(bytes), fields: { name: chosen.name } });
}

/** The file that gives way goes to the far end, so that going back reaches each in turn. */
function goBack() {
  const wasOwn = isOwn();
  start(setAside.pop());
  if (wasOwn) setAside.unshift(setAside.pop());
  ui.source.focus();
}

function onTyping(text, { isWhole, isUndo }) {
  if (isUndo && setAside.at(-1)?.file.text === text) return start({ ...setAside.pop(), isInBox: true });
  if (isWhole) return startWithText(text, true);
  file = { text };
  show();
}

function onPaste(event) {
  const text = event.clipboardData.getData('text/plain');
  // Lines that are pasted into a sample are the person's own file, wherever the cursor stands.
  if (!ui.source.readOnly && !isLarge({ text }) && !(file.sample && text.includes('\n'))) return;
  event.preventDefault();
  startWithText(text, false);
}

const offer = (select, values) =>
  select.append(...values.map((value) => element('option', { value, textContent: value })));
offer(
  ui.dialect,
  Object.values(dialects)
    .map(({ name }) => name)
    .sort(),
);
offer(ui.encoding, ENCODINGS);
fill(
  ui.job,
  Object.entries(JOBS).map(([value, { title }]) => element('option', { value, textContent: title })),
);
for (const [title, sample] of Object.entries(SAMPLES)) {
  const button = element('button', { textContent: title });
  button.onclick = () => {
    start({ file: { text: sample.source, sample: button }, fields: sample });
    apply();
  };
  ui.samples.append(button);
}

watchText(ui.source, () => file.text, onTyping);
ui.source.addEventListener('paste', onPaste);
ui.name.oninput = ui.dialect.oninput = show;
ui.encoding.oninput = () => {
  file = fileOf(file.bytes, ui.encoding.value);
  ui.source.value = textForBox(file);
  show();
};
ui.clear.onclick = () => {
  start({ file: { text: '' } });
  ui.source.focus();
};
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

ui.copy.onclick = () => {
  const { doc, read } = outcome;
  const what = doc.changed ? 'the edited file' : 'the file as it was; Apply makes an edit';
  return read ? copy(jsonOf(read), 'the JSON', ui.copied) : copy(doc.toString(), what, ui.copied);
};
ui.download.onclick = () => download(outcome.doc.toBytes(), ui.name.value);
ui.copyCode.onclick = () => copy(`${program().join('\n')}\n`, 'the code', ui.codeCopied);
// A diff has old lines and gaps, so a selection of it would be a corrupt file.
document.oncopy = (event) => {
  if (ui.copy.disabled || outcome.read || !ui.ours.contains(getSelection().anchorNode)) return;
  event.preventDefault();
  event.clipboardData.setData('text/plain', outcome.doc.toString());
  ui.copied.textContent = 'Copied the whole edited file.';
};

ui.samples.firstChild.click();
