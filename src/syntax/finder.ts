// Searches a text repeatedly without rereading it.

/**
 * Finds one string in a text again and again. It remembers its last find, so that asking on every line
 * for something rare, such as a CR, reads the text once and not once per line.
 */
export class Finder {
  readonly #text: string;
  readonly #needle: string;
  #searchedFrom = 0;
  #found = -1;

  constructor(text: string, needle: string) {
    this.#text = text;
    this.#needle = needle;
  }

  /** The first place from `start` on, or the text's length. */
  from(start: number): number {
    if (start > this.#found || start < this.#searchedFrom) {
      const found = this.#text.indexOf(this.#needle, start);
      this.#found = found < 0 ? this.#text.length : found;
      this.#searchedFrom = start;
    }
    return this.#found;
  }
}
