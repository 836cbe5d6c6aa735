// The typed layer, as `inikeep/core` offers it.
export { s } from './schema/builders.js';
export { describe, fromValue, toJsonSchema, toMarkdown, toValue } from './schema/reflect.js';
export { fromBytes, fromDocument, fromText, validate } from './serde/from-document.js';
export { toBytes, toDocument, toText, update } from './serde/to-document.js';
export { upgrade } from './serde/upgrade.js';
export { streamSections } from './stream/by-section.js';
export { fromStream, toStream } from './stream/whole-stream.js';
