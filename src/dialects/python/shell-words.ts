// Reads a word as Python's `shlex` does.

const SHELL_QUOTING = /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gs;

/** A word as Python's `shlex` gives it. */
export function unquoteShellWord(word: string): string {
  const unquote = (_: string, escaped?: string, single?: string, double = ''): string =>
    escaped ?? single ?? double.replace(/\\(["\\])/g, '$1');
  return word.replace(SHELL_QUOTING, unquote);
}
