// Lays a text beside what an edit made of it, line by line. Both libraries' results are shown in this one way.

/** Beyond this many pairs of lines, the middle of the text is shown as replaced. */
const MAX_PAIRS = 4_000_000;

const linesOf = (text) => (text ? text.replace(/(?:\r\n?|\n)$/, '').split(/\r\n?|\n/) : []);

/** The lines of both texts as `[sign, line]`, where the sign is `' '`, `'-'` or `'+'`. */
export function compare(beforeText, afterText) {
  const [before, after] = [linesOf(beforeText), linesOf(afterText)];
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [
    ...signed(' ', before.slice(0, head)),
    ...align(before.slice(head, before.length - tail), after.slice(head, after.length - tail)),
    ...signed(' ', before.slice(before.length - tail)),
  ];
}

const signed = (sign, lines) => lines.map((line) => [sign, line]);

function align(before, after) {
  if (before.length * after.length > MAX_PAIRS) return [...signed('-', before), ...signed('+', after)];
  // `common[i][j]` is how many lines the two texts share from there on.
  const common = Array.from({ length: before.length + 1 }, () => new Uint16Array(after.length + 1));
  for (let i = before.length - 1; i >= 0; i--)
    for (let j = after.length - 1; j >= 0; j--)
      common[i][j] = before[i] === after[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
  const lines = [];
  for (let i = 0, j = 0; i < before.length || j < after.length;) {
    if (before[i] === after[j]) {
      lines.push([' ', before[i++]]);
      j++;
    } else if (j === after.length || (i < before.length && common[i + 1][j] >= common[i][j + 1]))
      lines.push(['-', before[i++]]);
    else lines.push(['+', after[j++]]);
  }
  return lines;
}
