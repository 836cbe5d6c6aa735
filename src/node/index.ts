// The entry `inikeep/node`.
export { dialectFor } from './files.js';
export { editFile, editFileSync, readDocument, readDocumentSync, writeDocument, writeDocumentSync } from './files.js';
export type { EditOptions, ReadFileOptions } from './files.js';
export type { SaveOptions } from './locked-edit.js';
