// Where npm ends a value.

/** npm drops a line that has one of these after its `=`. */
export const LINE_SEPARATOR = /[\u2028\u2029]/;

/** Where unquoted text is cut. */
export function commentStart(text: string): number {
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === ';' || text[index] === '#') return index;
  }
  return text.length;
}
