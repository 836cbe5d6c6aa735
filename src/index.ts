// The entry `inikeep`: documents with every method, dialects by name, and schemas.
export { IniError } from './error/ini-error.js';
export type { DialectName } from './main/built-in.js';
export type { Comment, Document, Entry, Node, OtherLine, Section } from './main/document.js';
export { defineDialect, parse, type ParseOptions } from './main/parse.js';
export { suggestDialect } from './main/suggest-dialect.js';
export { tokenize } from './main/tokenize.js';
export * from './main/typed.js';
export type * from './public-types.js';
