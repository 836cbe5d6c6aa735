// The entry `inikeep/node`.
export { dialectFor } from './dialect-for.js';
export { editFile, readDocument, writeDocument, type EditOptions, type SaveOptions } from './files.js';
