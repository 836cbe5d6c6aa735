export type { DialectName } from './dialect/built-in.js';
export { defineDialect } from './dialect/define.js';
export type { Dialect, DialectRules } from './dialect/dialect.js';
export type { Document } from './document/document.js';
export type { Entry } from './document/entry.js';
export { parse } from './document/parse.js';
export type { Section } from './document/section.js';
export type {
  DeleteOptions,
  DocumentObject,
  Key,
  ParseOptions,
  Placement,
  Style,
  UncommentOptions,
  Value,
  ValueOptions,
} from './document/types.js';
export { IniError, type Result } from './error/ini-error.js';
export type { Diagnostic, ErrorCode, Issue, Path } from './error/issue.js';
export type { Limits } from './error/limits.js';
export type { Position, Range } from './error/position.js';
export { tokenize, type Token, type TokenKind } from './syntax/tokenize.js';
export type { TextEdit } from './syntax/writer.js';
