// Loads what most programs never ask of a document, when it is first asked.
import { functionsOf, once } from './on-first-use.js';

const load = once(() => require('./seldom-used.cjs') as typeof import('../../core/api/seldom-used.js'));
export const { diagnosticsOf, linesOfNode, namesOnly, outlineOf, tokensOfNode, treeData } = functionsOf(load);
export const { commentOutReversibly, commentOutSectionReversibly } = functionsOf(load);
export const { uncomment, uncommentLine, uncommentSections } = functionsOf(load);
