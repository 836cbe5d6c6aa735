// The entry `inikeep/node`.
export { dialectFor } from './file-document.js';
export {
  editFile,
  editFileSync,
  readDocument,
  readDocumentSync,
  writeDocument,
  writeDocumentSync,
  type EditOptions,
  type ReadFileOptions,
} from './files.js';
export type { SaveOptions } from './locked-edit.js';
