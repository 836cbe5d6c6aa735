// The least that any reader must do: find the line ends, and build the objects.
import { tokenize } from '../dist/index.js';

function lineEnds(text) {
  let count = 0;
  for (let index = text.indexOf('\n'); index >= 0; index = text.indexOf('\n', index + 1)) count++;
  return count;
}

const HEADER = -1;

/** Gives a function that builds a file's objects from offsets which were found beforehand, and so parses nothing. */
export function floorOf(text, dialect) {
  const found = [];
  for (const { kind, start, end } of tokenize(text, { dialect })) {
    if (kind === 'section') found.push(start, end, HEADER, HEADER);
    if (kind === 'key') found.push(start, end, end, end);
    if (kind === 'value') found.splice(-2, 2, start, end);
  }
  const offsets = Int32Array.from(found);
  return () => {
    const result = {};
    let section = {};
    if (lineEnds(text) === 0) return result;
    for (let at = 0; at < offsets.length; at += 4) {
      const name = text.slice(offsets[at], offsets[at + 1]);
      if (offsets[at + 2] === HEADER) result[name] = section = {};
      else section[name] = text.slice(offsets[at + 2], offsets[at + 3]);
    }
    return result;
  };
}
