// What most programs never ask of a document. Node's build has `builds/node/seldom-used.ts` in the place of this file.
export { diagnosticsOf } from '../check/known-diagnostics.js';
export { commentOutReversibly, commentOutSectionReversibly } from '../edit/reversibility.js';
export { uncomment, uncommentLine, uncommentSections } from '../edit/revive.js';
export { linesOfNode, namesOnly, outlineOf, tokensOfNode, treeData } from './views.js';
