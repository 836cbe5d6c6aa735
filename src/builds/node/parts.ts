// Loads each part that many programs never use, when it is first used. The names are those of `rollup.config.mjs`.
import { aws } from '../../dialects/aws/aws.js';
import { git } from '../../dialects/developer/git.js';
import { python } from '../../dialects/python/python.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import { functionsOf, objectOf, once } from './on-first-use.js';

const loadShared = once(() => require('./shared.cjs') as typeof import('../../core/api/define-dialect.js'));
const loadLists = once(() => require('./lists.cjs') as typeof import('../../lists/index.js'));
const loadJobs = once(() => require('./jobs.cjs') as typeof import('../../jobs/index.js'));
const loadGuess = once(() => require('./guess.cjs') as typeof import('../../main/guess.js'));
const loadSuggest = once(() => require('./suggest.cjs') as typeof import('../../main/suggest-dialect.js'));

export const { defineDialect } = functionsOf(loadShared);
export const { guessFrom } = functionsOf(loadGuess);
export const { suggestDialect } = functionsOf(loadSuggest);
export const { list } = functionsOf(loadLists);
export const { commentOutDefaults, diff, format, merge, mergeRepeats, setFenced, sortSections } = functionsOf(loadJobs);
export const { sectionsOfObject, writeFence } = functionsOf(loadJobs);

/** The typed layer of the core. */
export const loadTyped = once(() => require('./typed.cjs') as typeof import('../../typed/index.js'));

/** The typed layer of the main entry. */
export const loadMainTyped = once(() => require('./main-typed.cjs') as typeof import('../../main/typed.js'));

/** The main entry's `tokenize`, with its table of dialects. */
export const loadTokenize = once(() => require('./tokenize.cjs') as typeof import('../../main/tokenize.js'));

const loadTable = once(() => require('./built-in.cjs') as typeof import('../../main/built-in.js'));
const COMMON = { aws, python, git };

/** The built-in dialects. The table has at least the one that is `wanted`, if there is such a one. */
export function loadDialects(wanted: string | Dialect): Partial<Record<string, Dialect>> {
  if (wanted === 'ini') return { ini: loadGuess().ini };
  const isAtHand = typeof wanted === 'string' ? Object.hasOwn(COMMON, wanted) : (wanted as Dialect | null)?.codec;
  return isAtHand ? COMMON : loadTable().builtIn;
}

/** The builders of schemas. */
export const s: ReturnType<typeof loadTyped>['s'] = objectOf(() => loadTyped().s);
