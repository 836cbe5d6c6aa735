// The playground's behaviour. A file's text reaches the page only as text nodes, never as markup.
import ini from 'ini';
import { IniError, parse, suggestDialect } from 'inikeep';
import { compare } from './compare.js';
import { JOBS, literal } from './jobs.js';
import { SAMPLES } from './samples.js';

/** A browser is slow to lay out more than this. */
const LIMITS = { bytes: 300_000 };
const FIELDS = ['section', 'key', 'value', 'item', 'separator', 'defaults'];
/** How many unchanged lines stay in view on each side of a change. */
const CONTEXT = 8;

const ui = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));
/** A text area would turn every line end into LF, so a file's text is kept here until it is typed in. */
let text = '';
let result = '';
/** Whether the name is a sample's or an opened file's, and so says nothing of a text that is pasted in. */
let isNameGiven = false;

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const line = (textContent, className = '', tag = 'span') => element(tag, { textContent, className });
const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;
const isComment = (content) => /^\s*[#;]/.test(content);

function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}

/** Draws everything from the fields. */
function show() {
  const job = JOBS[ui.job.value];
  const given = Object.fromEntries(FIELDS.map((field) => [field, ui[field].value]));
  for (const field of FIELDS) ui[field].parentElement.hidden = !job.fields.includes(field);
  ui.dialect.placeholder = suggestDialect(ui.name.value, text.slice(0, LIMITS.bytes));
  const dialect = ui.dialect.value.trim() || ui.dialect.placeholder;
  const code = ["import { parse } from 'inikeep';", ' ', `const doc = parse(text, { dialect: ${literal(dialect)} });`];
  fill(
    ui.code,
    [...code, job.code(given)].map((content) => line(content)),
  );

  result = text;
  for (const part of [ui.diagnostics, ui.oursSummary, ui.theirsSummary, ui.theirs]) part.textContent = '';
  try {
    const doc = parse(text, { dialect, source: ui.name.value || undefined, limits: LIMITS });
    showFindings(doc);
    showTheirs(job, given);
    const read = job.run(doc, given);
    result = doc.toString();
    if (read) showObject(ui.ours, read);
    else showChange(ui.ours, ui.oursSummary, result);
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
    ui.oursSummary.textContent = 'It refuses, and changes nothing.';
    fill(ui.ours, [line(error.message, 'refusal')]);
  }
  ui.keep.disabled = result === text;
}

function showFindings(doc) {
  const findings = doc.diagnostics.map(({ severity, line, message }) => `Line ${line}, ${severity}: ${message}`);
  ui.diagnostics.textContent = findings.slice(0, 5).join('\n');
  const offer = (list, names) =>
    fill(
      list,
      [...new Set(names)].slice(0, 200).map((value) => element('option', { value })),
    );
  offer(
    ui.sections,
    doc.sections().map(({ name }) => name),
  );
  offer(
    ui.keys,
    doc
      .section(ui.section.value)
      ?.entries()
      .map(({ key }) => key),
  );
}

function showTheirs(job, given) {
  try {
    const config = ini.parse(text);
    if (job === JOBS.read) return showObject(ui.theirs, config);
    job.theirs?.(config, given);
    // The option that keeps the most of this file.
    showChange(ui.theirs, ui.theirsSummary, ini.stringify(config, { whitespace: text.includes(' = ') }));
    if (!job.theirs) ui.theirsSummary.prepend('It has no such call, and only saves. ');
  } catch (error) {
    fill(ui.theirs, [line(String(error), 'refusal')]);
  }
}

function showObject(box, object) {
  fill(box, [line(JSON.stringify(object, null, 2))]);
}

function showChange(box, summary, after) {
  const lines = compare(text, after);
  const having = (wanted) => lines.filter(([sign]) => sign === wanted).map(([, content]) => content);
  const [removed, added] = [having('-'), having('+')];
  const lost = removed.filter(
    (content) => isComment(content) && !after.includes(content.replace(/^[\s#;]+/, '').trim()),
  );
  summary.textContent =
    after === text
      ? 'Nothing changes.'
      : `${count(removed.length, 'line')} out, ${added.length} in, ${count(lost.length, 'comment line')} lost.`;

  const isNearChange = (index) =>
    lines.length < 40 || lines.slice(Math.max(index - CONTEXT, 0), index + CONTEXT + 1).some(([sign]) => sign !== ' ');
  const rows = lines.flatMap(([sign, content], index) => {
    if (isNearChange(index))
      return line(`${sign} ${content}`, isComment(content) ? 'comment' : '', { '-': 'del', '+': 'ins' }[sign]);
    return index === 0 || isNearChange(index - 1) ? line('  …', 'comment') : [];
  });
  fill(box, rows);
}

/** Takes a text and the fields that go with it. `button` is the sample's, if it is one. */
function load({ source, ...fields }, button) {
  text = source;
  ui.source.value = source;
  for (const [field, value] of Object.entries(fields)) ui[field].value = value;
  if ('name' in fields) isNameGiven = true;
  for (const other of ui.samples.children) other.ariaPressed = other === button;
  show();
}

/** Fields that point at the first key of a text, so that a new file shows an edit at once. */
function firstKeyOf(source, name) {
  const doc = parse(source.slice(0, LIMITS.bytes / 4), { dialect: suggestDialect(name, source) });
  const section = [doc.root, ...doc.sections()].find((one) => one.entries().length > 0);
  return {
    name,
    dialect: '',
    section: section?.name ?? '',
    key: section?.entries()[0].key ?? '',
    value: 'new',
    item: 'new',
  };
}

async function open(file) {
  if (!file) return;
  const source = parse(new Uint8Array(await file.slice(0, LIMITS.bytes + 1).arrayBuffer())).toString();
  load({ source, ...firstKeyOf(source, file.name) });
}

fill(
  ui.job,
  Object.entries(JOBS).map(([value, { title }]) => element('option', { value, textContent: title })),
);
for (const [title, sample] of Object.entries(SAMPLES)) {
  const button = element('button', { textContent: title });
  button.onclick = () =>
    load({ ...firstKeyOf(sample.source, sample.name), separator: '', defaults: '', ...sample }, button);
  ui.samples.append(button);
}
for (const field of [...FIELDS, 'job', 'dialect']) ui[field].oninput = show;
ui.name.oninput = () => {
  isNameGiven = false;
  show();
};
ui.source.onbeforeinput = () => {
  const { selectionStart, selectionEnd, value } = ui.source;
  ui.source.dataset.isReplaced = value.slice(selectionStart, selectionEnd).trim() === value.trim();
};
ui.source.oninput = () => {
  text = ui.source.value;
  if (ui.source.dataset.isReplaced !== 'true') return show();
  for (const [field, value] of Object.entries(firstKeyOf(text, isNameGiven ? '' : ui.name.value)))
    ui[field].value = value;
  for (const button of ui.samples.children) button.ariaPressed = false;
  show();
};
ui.keep.onclick = () => {
  load({ source: result });
  ui.job.focus();
};
ui.file.onchange = () => open(ui.file.files[0]);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  const [file] = event.dataTransfer.files;
  if (file) event.preventDefault();
  return open(file);
};
ui.samples.firstChild.click();
