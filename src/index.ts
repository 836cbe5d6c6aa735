// The entry `inikeep`: documents with every method, dialects by name, and schemas.
export { parse } from './main/parse.js';
export type { ParseOptions } from './main/resolve-options.js';
export type { Comment, Document, Entry, Node, OtherLine, Section } from './main/document.js';
export type { DialectName } from './main/built-in.js';
export { defineDialect } from './main/define-dialect.js';
export { suggestDialect } from './main/suggest-dialect.js';
export { tokenize } from './main/tokenize.js';
export * from './main/typed.js';
export { IniError } from './error/ini-error.js';
export type * from './public-types.js';
