// The default dialect, for a file whose reader is unknown.
import { extend } from '../base.js';
import { caution } from './caution.js';
import { iniSyntax } from './ini-syntax.js';

/** INI without a reader, read as people mean it. */
export const ini = extend(iniSyntax, { name: 'ini', reader: 'the ini dialect', hooks: caution });
