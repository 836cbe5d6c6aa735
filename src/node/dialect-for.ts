// Chooses a dialect from a file's name and text.
import { resolve } from 'node:path';
import { SECTION_TYPE, splitHeader } from '../dialect/aws-names.js';
import type { DialectName } from '../dialect/built-in.js';
import { diagnose } from '../document/check/diagnostics.js';
import { load } from '../document/parse.js';
import type { Model } from '../document/state/model.js';
import { errorOf } from '../error/ini-error.js';
import { childrenOf, itemAfter } from '../syntax/navigate.js';
import { FILE, ROOT } from '../syntax/row-format.js';
import { expandPath } from './expand-path.js';
import { FILE_NAMES } from './file-names.js';
import { pathOf } from './paths.js';

const MYSQL_GROUP = /^[ \t]*\[(?:mysql|mariadb|(?:client|galera|embedded|myisamchk|isamchk)[\]-])/im;
const AWS_KEY = /^(?:aws_\w+|region|output|s3)[ \t]*=/m;
const WILDCARDS: Partial<Record<string, string>> = { '**/': '(?:.+/)?', '*': '[^/]*', '{': '(?:', '}': ')', ',': '|' };

/**
 * The dialect that a file's name and folder suggest. For an unknown name, it is the one that `text` leaves no doubt
 * about, or else `'ini'`. The files that the `AWS_*_FILE` variables name are `'aws'`.
 */
export function dialectFor(path: string | URL, text?: string): DialectName {
  const absolute = resolve(pathOf(path));
  const { AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE } = process.env;
  if ([AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE].some((file) => file && resolve(expandPath(file)) === absolute))
    return 'aws';
  const name = absolute.replaceAll('\\', '/').toLowerCase();
  const named = FILE_NAMES.find(([pattern]) => matches(name, pattern))?.[1];
  // `paths.map(dialectFor)` passes an index.
  if (named || text === undefined || typeof text === 'number') return named ?? 'ini';
  if (typeof text !== 'string') throw errorOf('invalid-argument', "dialectFor takes the file's text as a string");
  return name.endsWith('.cnf') && MYSQL_GROUP.test(text) ? 'mysql' : dialectOfText(text);
}

function matches(path: string, pattern: string): boolean {
  const source = pattern.replace(/\*\*\/|[*{},.]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
  return new RegExp(`/${source}$`).test(path);
}

/** Values that go on by indent mean configparser, unless configparser would refuse the file. */
function dialectOfText(text: string): DialectName {
  const read = (dialect: DialectName): Model => load(text, { dialect, limits: { bytes: Infinity, lines: Infinity } });
  if (!/^[ \t]+[^\s#;]/m.test(text)) return 'ini';
  const model = read('ini');
  if (!goesOnByIndent(model)) return 'ini';
  const headers = childrenOf(model.tree, FILE).map((header) => model.names.section(header));
  const isAws = headers.some((header) =>
    header === 'default'
      ? AWS_KEY.test(text)
      : header.split(' ', 1)[0] === SECTION_TYPE.exec(header)?.[0] && splitHeader(header),
  );
  const dialect = isAws ? 'aws' : 'python';
  return diagnose(read(dialect)).some(({ severity }) => severity === 'error') ? 'ini' : dialect;
}

function goesOnByIndent({ tree, possibleContinuations }: Model): boolean {
  for (let item = ROOT; item; item = itemAfter(tree, item))
    if (possibleContinuations?.spanAt(item)?.sign === 'indent') return true;
  return false;
}
