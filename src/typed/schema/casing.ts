// Spells field names for `renameAll`.

const WORD_BREAK = /[-_\s]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!.s(?!\p{Ll}))/u;

const capital = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

const CASINGS = {
  lowercase: (words) => words.join('').toLowerCase(),
  UPPERCASE: (words) => words.join('').toUpperCase(),
  camelCase: (words) => words.map((word, index) => (index ? capital(word) : word.toLowerCase())).join(''),
  PascalCase: (words) => words.map(capital).join(''),
  snake_case: (words) => words.join('_').toLowerCase(),
  SCREAMING_SNAKE_CASE: (words) => words.join('_').toUpperCase(),
  'kebab-case': (words) => words.join('-').toLowerCase(),
  'SCREAMING-KEBAB-CASE': (words) => words.join('-').toUpperCase(),
} satisfies Record<Casing, (words: string[]) => string>;

/** How `renameAll` spells field names in the file. */
export type Casing =
  | 'lowercase'
  | 'UPPERCASE'
  | 'camelCase'
  | 'PascalCase'
  | 'snake_case'
  | 'SCREAMING_SNAKE_CASE'
  | 'kebab-case'
  | 'SCREAMING-KEBAB-CASE';

/** The names of the casings. */
export const casings = (): string[] => Object.keys(CASINGS);

/** Spells a name in a casing. `maxHTTPAge` has three words and `allowedIPs` two. */
export function recase(name: string, casing: Casing): string {
  const words = name.split(WORD_BREAK).filter(Boolean);
  return CASINGS[casing](name === name.toUpperCase() ? words.map((word) => word.toLowerCase()) : words);
}

/** A field's name in the file. Its own `rename` wins over the casing of its struct. */
export function keyOfField(name: string, rename: string | undefined, renameAll: Casing | undefined): string {
  return rename ?? (renameAll ? recase(name, renameAll) : name);
}
