// Keeps the line ends of a text in a text area, which itself turns them all into LF.

/** How many earlier texts are kept. */
const MAX_UNDO = 200;

const asShown = (text) => text.replace(/\r\n?/g, '\n');

/** Where an offset of the text area lies in the exact text. */
function exactOffset(text, shown) {
  let offset = 0;
  for (let step = 0; step < shown; step++) offset += text.startsWith('\r\n', offset) ? 2 : 1;
  return offset;
}

const replaced = (text, start, end, piece) =>
  text.slice(0, exactOffset(text, start)) + piece + text.slice(exactOffset(text, end));

/** The exact text after the text area has changed to `value`. A new line gets the file's line end. */
function afterTyping(text, value) {
  const old = asShown(text);
  const shortest = Math.min(old.length, value.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === value[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === value.at(-1 - tail)) tail++;
  const [eol = '\n'] = /\r\n?|\n/.exec(text) ?? [];
  return replaced(text, head, old.length - tail, value.slice(head, value.length - tail).replaceAll('\n', eol));
}

/**
 * Calls `onChange` with the exact text, and with whether it has replaced the whole of `currentText()` or is an undo. That brings
 * back what was shown, so the exact text is then the earlier one that was shown alike.
 */
export function watchText(area, currentText, onChange) {
  const earlier = [];
  let pasted;
  let isWhole = false;
  area.onpaste = ({ clipboardData }) => {
    if (area.readOnly) return;
    pasted = replaced(currentText(), area.selectionStart, area.selectionEnd, clipboardData.getData('text/plain'));
  };
  area.onbeforeinput = () => {
    isWhole = area.value.slice(area.selectionStart, area.selectionEnd).trim() === area.value.trim();
  };
  area.oninput = ({ inputType = '' }) => {
    const isUndo = inputType.startsWith('history');
    const known = (isUndo ? earlier : [pasted ?? []].flat()).findLast((text) => asShown(text) === area.value);
    pasted = undefined;
    earlier.push(currentText());
    earlier.splice(0, earlier.length - MAX_UNDO);
    onChange(known ?? afterTyping(currentText(), area.value), { isWhole: isWhole && !isUndo, isUndo });
  };
}

/** Selects a line of a text area, and scrolls to it. */
export function goToLine(area, number) {
  const lines = area.value.split('\n');
  const start = lines.slice(0, number - 1).reduce((sum, { length }) => sum + length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[number - 1]?.length ?? 0));
  area.scrollTop = (number - 3) * parseFloat(getComputedStyle(area).lineHeight);
}
