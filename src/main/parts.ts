// Reaches the parts that many programs never use. Node's build has `builds/node/parts.ts` in the place of this file.
import * as lists from '../lists/index.js';
import * as jobs from '../jobs/index.js';
import type { Dialect } from '../syntax/dialect/dialect.js';
import { builtIn } from './built-in.js';

/** The functions on lists. */
export const loadLists = (): typeof lists => lists;

/** The jobs on a whole file. */
export const loadJobs = (): typeof jobs => jobs;

/** The built-in dialects. The table has at least the one that is `wanted`, if there is such a one. */
export const loadDialects: (wanted: string | Dialect) => Partial<Record<string, Dialect>> = () => builtIn;
