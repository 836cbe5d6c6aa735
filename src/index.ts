// The entry `inikeep`: documents, dialects and schemas.
export type { DialectName } from './dialect/built-in.js';
export { defineDialect } from './dialect/define-dialect.js';
export type { Dialect } from './dialect/dialect.js';
export type { ListOptions } from './error/list-options.js';
export type { DialectRules } from './dialect/public-rules.js';
export type { Document } from './document/api/document.js';
export type { Comment, Entry, Node, OtherLine, Section } from './document/api/node-types.js';
export type { List, ListItem } from './document/api/list.js';
export { parse } from './document/api/parse.js';
export { suggestDialect } from './document/api/suggest-dialect.js';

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
} from './document/model/types.js';
export { IniError, type Result } from './error/ini-error.js';
export type { Diagnostic, ErrorCode, Issue, Path } from './error/issue.js';
export type { Limits } from './error/limits.js';
export type { Position, Range } from './error/position.js';
export { tokenize, type Token, type TokenKind } from './syntax/tokenize.js';
export type { TextEdit } from './syntax/writer.js';
export { s } from './schema/builders.js';
export type { Casing } from './schema/casing.js';
export type { Description } from './schema/describe.js';
export type { JsonSchemaOptions } from './schema/json-schema.js';
export { describe, fromValue, toJsonSchema, toMarkdown, toValue } from './schema/reflect.js';
export type { Infer, InferInput, Schema } from './schema/schema.js';
export type { PlainOptions } from './schema/to-plain.js';
export { fromBytes, fromDocument, fromText, validate } from './serde/from-document.js';
export type { ReadOptions } from './serde/read-or-throw.js';
export { upgrade } from './serde/upgrade.js';
export { streamSections } from './stream/by-section.js';
export { fromStream, toStream, type Sink, type Source } from './stream/whole-stream.js';
export { toBytes, toDocument, toText, update, type UpdateOptions, type WriteOptions } from './serde/to-document.js';
