// Finds a legacy encoding by its label. Each build has its own file of this name, in `builds/`.
export { codePage as codePageByLabel } from '../code-pages/index.js';
