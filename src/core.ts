// The entry `inikeep/core`: a document with keys, sections and comments, and functions for all else.
export { defineDialect } from './core/api/define-dialect.js';
export type { Comment, Entry, Node, OtherLine } from './core/api/node-types.js';
export { parse } from './core/api/parse.js';
export type { CoreParseOptions } from './core/model/types.js';
export { IniError } from './error/ini-error.js';
export { commentOutDefaults, diff, format, merge, mergeRepeats, setFenced, sortSections } from './jobs/index.js';
export * from './lists/index.js';
export type * from './public-types.js';
export { tokenize } from './syntax/tokenize.js';
export * from './typed/index.js';
export type { CoreReadOptions } from './typed/serde/read-or-throw.js';
export type { CoreWriteOptions } from './typed/serde/to-document.js';
