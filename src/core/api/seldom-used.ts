// What most programs never ask of a document. Node's build has `builds/node/seldom-used.ts` in the place of this file.
import { KnownDiagnostics } from '../check/known-diagnostics.js';
import type { Model } from '../model/index.js';

export { commentOutReversibly, commentOutSectionReversibly } from '../edit/reversibility.js';
export { uncomment, uncommentLine, uncommentSections } from '../edit/revive.js';
export { linesOfNode, namesOnly, outlineOf, tokensOfNode, treeData } from './views.js';

/** What is wrong with the text as it stands now. */
export const diagnosticsOf = (model: Model) => model.cache(KnownDiagnostics).current;
