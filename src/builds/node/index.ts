// The entry `inikeep` as Node loads it.
import { functionsOf } from './on-first-use.js';
import { loadMainTyped, loadTokenize } from './parts.js';

export { IniError } from '../../error/ini-error.js';
export { defineDialect } from '../../main/define-dialect.js';
export { parse } from '../../main/parse.js';
export { s, suggestDialect } from './parts.js';
export const { tokenize } = functionsOf(loadTokenize);
export const { describe, fromDocument, fromValue, toJsonSchema, toMarkdown, toValue, update, upgrade } =
  functionsOf(loadMainTyped);
export const { fromBytes, fromStream, fromText, streamSections, toBytes, toDocument, toStream, toText, validate } =
  functionsOf(loadMainTyped);
