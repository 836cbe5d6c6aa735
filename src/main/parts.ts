// Reaches the parts that many programs never use. Node's build has `builds/node/parts.ts` in the place of this file.
import type { Dialect } from '../syntax/dialect/index.js';
import { builtIn } from './built-in.js';

export { defineDialect } from '../core/api/define-dialect.js';
export { list } from '../lists/index.js';
export { commentOutDefaults, diff, format, merge, mergeRepeats, setFenced, sortSections } from '../jobs/index.js';
export { sectionsOfObject, writeFence } from '../jobs/index.js';
export { guessFrom } from './guess.js';

/** The built-in dialects. The table has at least the one that is `wanted`, if there is such a one. */
export const loadDialects: (wanted: string | Dialect) => Partial<Record<string, Dialect>> = () => builtIn;
