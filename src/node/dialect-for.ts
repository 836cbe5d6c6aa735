import { resolve } from 'node:path';
import type { DialectName } from '../dialect/built-in.js';
import { pathOf } from './io.js';

const UNIT = 'service|socket|timer|target|mount|automount|path|slice|scope|swap|network|netdev|link|nspawn|container';

/** Each pattern is matched against the end of the whole path, in lower case. The first match wins. */
const PATTERNS: [DialectName, string][] = [
  ['aws', String.raw`/\.aws/(config|credentials)`],
  ['git', String.raw`[/.]gitconfig(\.local)?|/\.gitmodules|[/.]git/((modules|worktrees)/.+/)?config(\.worktree)?`],
  ['editorconfig', String.raw`\.editorconfig`],
  ['npm', String.raw`[/.]npmrc`],
  ['php', String.raw`/(php(-\w+)?|\.user)\.ini(-\w+)?|/php[\d.]*/(.+/)?(conf\.d|mods-available)/[^/]+\.ini`],
  ['mysql', String.raw`(?<!ssl)\.cnf|/my\.ini`],
  ['systemd', String.raw`\.(${UNIT})(\.d/[^/]+\.conf)?|/systemd/.+\.conf`],
  ['wireguard', String.raw`/wg(\d+|[-_][^/]+)?\.conf|/wireguard/[^/]+\.conf`],
  ['desktop', String.raw`\.(desktop|directory)|/mimeapps\.list|/index\.theme`],
  [
    'python',
    String.raw`/(setup|airflow|ansible|buildout|\.isort|\.bumpversion)\.cfg|/\.?(tox|pytest|mypy|alembic|pip)\.ini|/pip\.conf|/\.?(flake8|coveragerc|pylintrc|pypirc)`,
  ],
  ['windows', String.raw`/(desktop|win|system|boot)\.ini|/autorun\.inf`],
];

/** The dialect that a file's name and folder suggest, or `'ini'`. The files that the `AWS_*_FILE` variables name are `'aws'`. */
export function dialectFor(path: string | URL): DialectName {
  const absolute = resolve(pathOf(path));
  const { AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE } = process.env;
  if ([AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE].some((file) => file && resolve(file) === absolute)) return 'aws';
  const name = absolute.replaceAll('\\', '/').toLowerCase();
  return PATTERNS.find(([, pattern]) => new RegExp(`(?:${pattern})$`).test(name))?.[0] ?? 'ini';
}
