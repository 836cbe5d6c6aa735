// The types that the entries `inikeep` and `inikeep/core` share.
export type { CoreDocument } from './core/api/document.js';
export type { CoreSection } from './core/api/node-types.js';
export type {
  DeleteOptions,
  DiffOptions,
  Disabled,
  DocumentObject,
  FormatOptions,
  Key,
  KeyInSection,
  LinePlacement,
  MergeObject,
  MergeOptions,
  ObjectWithArrays,
  Placement,
  SectionObject,
  Style,
  TreeData,
  UncommentOptions,
  Value,
  ValueOptions,
} from './core/model/types.js';
export type { CodePage } from './encoding/encoding.js';
export type { Result } from './error/ini-error.js';
export type { Diagnostic, ErrorCode, Issue, Path } from './error/issue.js';
export type { Limits } from './error/limits.js';
export type { ListOptions } from './error/list-options.js';
export type { Position, Range } from './error/position.js';
export type { List, ListItem } from './lists/list.js';
export type { Dialect } from './syntax/dialect/dialect.js';
export type { DialectRules } from './syntax/dialect/public-rules.js';
export type { Token, TokenKind } from './syntax/tokenize.js';
export type { TextEdit } from './syntax/writer.js';
export type { Casing } from './typed/schema/casing.js';
export type { Description } from './typed/schema/describe.js';
export type { JsonSchemaOptions } from './typed/schema/json-schema.js';
export type { Infer, InferInput, Schema } from './typed/schema/schema.js';
export type { PlainOptions } from './typed/schema/to-plain.js';
export type { UpdateOptions } from './typed/serde/to-document.js';
export type { Sink, Source } from './typed/stream/whole-stream.js';
