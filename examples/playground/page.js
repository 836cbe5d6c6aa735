// The playground's behaviour. A file's text reaches the page only as text nodes, never as markup.
import { IniError, parse, suggestDialect, tokenize } from 'inikeep';

/** A browser is slow to lay out more than this. */
const MAX_BYTES = 300_000;

const ui = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));
/** A text area would turn every line end into LF, so an opened file's bytes are kept until it is typed in. */
let input = ui.source.value;
let original = '';
let doc = parse('');
let nodes = [];

const element = (tag, textContent, className = '') =>
  Object.assign(document.createElement(tag), { textContent, className });
const picked = () => nodes[ui.tree.selectedIndex];

function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}

/** Shows what the library refuses, and lets any other error through. */
function attempt(action) {
  ui.message.textContent = '';
  try {
    action();
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
    ui.message.textContent = error.message;
  }
}

function load() {
  attempt(() => {
    const options = { source: ui.name.value, limits: { bytes: MAX_BYTES } };
    [doc, original] = [parse(''), ''];
    const text = parse(input, options).toString();
    const chosen = suggestDialect(ui.name.value, text);
    ui.chosen.textContent = chosen;
    [doc, original] = [parse(input, { ...options, dialect: ui.dialect.value || chosen }), text];
  });
  show(-1);
}

function labelOf(node) {
  const { kind, parent } = node;
  const depth = (above) => (above.kind === 'document' ? 0 : depth(above.parent) + 1);
  const [line] = node.toString().split(/[\r\n]/, 1);
  const text = node === doc.root ? '(root)' : line.trim().slice(0, 80);
  return `${'\xa0\xa0'.repeat(depth(parent))}${kind}${node.disabled ? ' (disabled)' : ''}\xa0\xa0${text}`;
}

/** Draws everything, and picks the node at an offset. */
function show(offset) {
  nodes = [...doc.walk()].filter((node) => node !== doc.root || node.children.length > 0);
  fill(
    ui.tree,
    nodes.map((node) => element('option', labelOf(node))),
  );
  ui.tree.selectedIndex = nodes.indexOf(doc.nodeAt(offset));
  ui.diagnostics.textContent =
    doc.diagnostics.map(({ severity, line, message }) => `Line ${line}, ${severity}: ${message}`).join('\n') || 'None.';
  ui.undo.disabled = !doc.changed;
  showDiff();
  showPicked();
}

function showPicked() {
  const node = picked();
  const text = doc.toString();
  const own = node?.tokens() ?? [];
  const isMarked = ({ start }) => start >= own[0]?.start && start < own.at(-1).end;
  const tokens = [...tokenize(text, { dialect: doc.dialect })];
  const spanOf = (token) => {
    const span = element(
      'span',
      token.kind === 'newline' ? '\n' : text.slice(token.start, token.end),
      token.kind + (isMarked(token) ? ' marked' : ''),
    );
    span.dataset.start = token.start;
    return span;
  };
  fill(ui.text, tokens.map(spanOf));
  ui.text.querySelector('.marked')?.scrollIntoView({ block: 'nearest' });

  const isEntry = node?.kind === 'entry';
  ui.value.value = isEntry ? (node.toTree().value ?? '') : '';
  for (const control of [ui.value, ui.set]) control.disabled = !isEntry;
  ui.toggle.textContent = node?.disabled ? 'Uncomment' : 'Comment out';
  ui.toggle.disabled = !(isEntry || node?.kind === 'section' || node?.disabled);
  if (isEntry) readValue(node);
}

/** A value with a broken reference cannot be read, and is then shown as it is written. */
function readValue(entry) {
  try {
    ui.value.value = entry.value ?? '';
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
  }
}

/** Widens the edits to whole lines, and joins those that then overlap. */
function showDiff() {
  const hunks = [];
  for (const { start, end, text } of doc.edits()) {
    const from = start === 0 ? 0 : original.lastIndexOf('\n', start - 1) + 1;
    if (!(from < hunks.at(-1)?.to)) hunks.push({ from, done: from, text: '' });
    const hunk = hunks.at(-1);
    Object.assign(hunk, {
      text: hunk.text + original.slice(hunk.done, start) + text,
      done: end,
      to: original.indexOf('\n', end) + 1 || original.length + 1,
    });
  }
  const lines = hunks.flatMap(({ from, to, done, text }) => {
    const [before, after] = [original.slice(from, to), text + original.slice(done, to)].map(
      (part) => part.match(/[^\n]*\n|[^\n]+/g) ?? [],
    );
    while (before.length > 0 && before.at(-1) === after.at(-1)) for (const list of [before, after]) list.pop();
    return [
      element('div', `line ${original.slice(0, from).split('\n').length}`, 'comment'),
      ...before.map((line) => element('del', `- ${line.trimEnd()}`)),
      ...after.map((line) => element('ins', `+ ${line.trimEnd()}`)),
    ];
  });
  fill(ui.diff, lines.length > 0 ? lines : ['Nothing yet.']);
}

function edit(change) {
  const node = picked();
  const { offset } = node.range.start;
  attempt(() => {
    change(node);
    show([...doc.walk()].includes(node) ? node.range.start.offset : offset);
  });
}

async function open(file) {
  if (!file) return;
  input = new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer());
  ui.name.value = file.name;
  ui.dialect.value = '';
  load();
  ui.source.value = original;
}

ui.source.oninput = () => {
  input = ui.source.value;
  load();
};
ui.source.onpaste = () => {
  // The name of the sample says nothing of a text that replaces it.
  if (
    ui.name.value === ui.name.defaultValue &&
    ui.source.selectionEnd - ui.source.selectionStart === ui.source.value.length
  )
    ui.name.value = '';
};
ui.name.oninput = load;
ui.dialect.onchange = load;
ui.undo.onclick = () => {
  load();
  ui.tree.focus();
};
ui.file.onchange = () => open(ui.file.files[0]);
ui.tree.onchange = showPicked;
ui.text.onclick = ({ target }) => show(Number(target.dataset.start ?? -1));
ui.set.onclick = () => edit((entry) => (entry.value = ui.value.value));
ui.toggle.onclick = () => edit((node) => (node.disabled ? node.uncomment() : node.commentOut()));
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  const [file] = event.dataTransfer.files;
  if (file) event.preventDefault();
  return open(file);
};
load();
