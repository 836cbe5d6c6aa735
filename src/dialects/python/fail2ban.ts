// The dialect of fail2ban's jails, filters and actions.
import { extend } from '../base.js';
import type { Include } from '../../syntax/dialect/dialect.js';
import type { LineFacts } from '../../syntax/dialect/line-facts.js';
import { python } from './python.js';

/** fail2ban's files. Many references name keys of other files, and are read as written. */
export const fail2ban = extend(
  {
    name: 'fail2ban',
    reader: 'fail2ban',
    inlineComments: [';'],
    interpolation: 'basic',
    naming: { lenientReferences: {}, includeAt },
  },
  python,
);

/** This file overrides those of `before`. Each of `after` overrides this file, and has a `.local` twin that does too. */
function includeAt(line: LineFacts): Include | undefined {
  if (line.section !== 'INCLUDES' || !line.raw || !/^(?:before|after)$/.test(line.name)) return undefined;
  const paths = (line.raw.match(/\S+/g) ?? []).flatMap((path) => [path, path.replace(/\.\w+$/, '.local')]);
  return line.name === 'after' ? { paths, isReadLast: true } : { paths: [] };
}
