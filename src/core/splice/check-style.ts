// Refuses a style that could add to the lines that it is copied into.
import { checkOptions, invalidArgument } from '../../error/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import type { Style } from '../model/types.js';

/** Checks a style. `nameOf` gives the caller's name for each of its parts. */
export function checkStyle(style: Style, dialect: Dialect, nameOf = (name: string) => `style.${name}`): void {
  const isOneOf = (markers: readonly string[]) => (text: string) =>
    !/[^\S \t]/.test(text) && markers.includes(text.trim() || text.charAt(0));
  const isMarker = (text: string): boolean => isOneOf(dialect.comments)(text) && /^\S+ ?$/.test(text);
  const rules: Record<keyof Style, [accepts: (text: string) => boolean, expected: string]> = {
    eol: [(text) => /^\r?\n$/.test(text) || (text === '\r' && dialect.loneCrEndsLine), 'a line end of this dialect'],
    assign: [isOneOf(dialect.delimiters), `${dialect.delimiters.join(' or ')}, with blanks if you like`],
    comment: [isMarker, `${dialect.comments.join(' or ')}, with a space if you like`],
    indent: [(text) => /^[ \t]*$/.test(text), 'spaces or tabs'],
    continuation: [(text) => /^[ \t]+$/.test(text), 'spaces or tabs'],
  };
  checkOptions(style, Object.keys(rules) as (keyof Style)[]);
  for (const [name, [accepts, expected]] of Object.entries(rules)) {
    const text: unknown = style[name as keyof Style];
    if (text !== undefined && !(typeof text === 'string' && accepts(text)))
      throw invalidArgument(`${nameOf(name)} must be ${expected}`);
  }
}
