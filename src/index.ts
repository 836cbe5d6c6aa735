// The entry `inikeep`: documents, dialects and schemas.
export type { DialectName } from './main/built-in.js';
export { defineDialect } from './core/api/define-dialect.js';
export type { Dialect } from './syntax/dialect/dialect.js';
export type { ListOptions } from './error/list-options.js';
export type { DialectRules } from './syntax/dialect/public-rules.js';
export type { Document } from './core/api/document.js';
export type { Comment, Entry, Node, OtherLine, Section } from './core/api/node-types.js';
export type { List, ListItem } from './lists/list.js';
export { parse } from './core/api/parse.js';
export { suggestDialect } from './main/suggest-dialect.js';

export type {
  DeleteOptions,
  Disabled,
  DocumentObject,
  FormatOptions,
  Key,
  KeyInSection,
  LinePlacement,
  MergeObject,
  MergeOptions,
  ObjectWithArrays,
  ParseOptions,
  Placement,
  SectionObject,
  Style,
  TreeData,
  UncommentOptions,
  Value,
  ValueOptions,
} from './core/model/types.js';
export { IniError, type Result } from './error/ini-error.js';
export type { Diagnostic, ErrorCode, Issue, Path } from './error/issue.js';
export type { Limits } from './error/limits.js';
export type { Position, Range } from './error/position.js';
export { tokenize, type Token, type TokenKind } from './syntax/tokenize.js';
export type { TextEdit } from './syntax/writer.js';
export { s } from './typed/schema/builders.js';
export type { Casing } from './typed/schema/casing.js';
export type { Description } from './typed/schema/describe.js';
export type { JsonSchemaOptions } from './typed/schema/json-schema.js';
export { describe, fromValue, toJsonSchema, toMarkdown, toValue } from './typed/schema/reflect.js';
export type { Infer, InferInput, Schema } from './typed/schema/schema.js';
export type { PlainOptions } from './typed/schema/to-plain.js';
export { fromBytes, fromDocument, fromText, validate } from './typed/serde/from-document.js';
export type { ReadOptions } from './typed/serde/read-or-throw.js';
export { upgrade } from './typed/serde/upgrade.js';
export { streamSections } from './typed/stream/by-section.js';
export { fromStream, toStream, type Sink, type Source } from './typed/stream/whole-stream.js';
export {
  toBytes,
  toDocument,
  toText,
  update,
  type UpdateOptions,
  type WriteOptions,
} from './typed/serde/to-document.js';
