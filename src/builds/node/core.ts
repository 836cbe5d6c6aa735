// The entry `inikeep/core` as Node loads it.
import { functionsOf } from './on-first-use.js';
import { loadTyped } from './parts.js';

export { parse } from '../../core/api/parse.js';
export { IniError } from '../../error/ini-error.js';
export { tokenize } from '../../syntax/tokenize.js';
export { defineDialect, list, s } from './parts.js';
export { commentOutDefaults, diff, format, merge, mergeRepeats, setFenced, sortSections } from './parts.js';
export const { describe, fromDocument, fromValue, toJsonSchema, toMarkdown, toValue, update, upgrade } =
  functionsOf(loadTyped);
export const { fromBytes, fromStream, fromText, streamSections, toBytes, toDocument, toStream, toText, validate } =
  functionsOf(loadTyped);
