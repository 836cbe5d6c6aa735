import { extend } from './base.js';
import type { LineFacts, SectionRules } from './dialect.js';
import { python } from './python.js';

const COMMANDS =
  'aliases|(?:bdist|build|install|upload)(?:_\\w+)?|clean|check|config|develop|dist_info|easy_install|editable_wheel|' +
  'egg_info|register|rotate|sdist|test|wheel';
const OWN_SECTION = new RegExp(`^(?:metadata|options(?:\\..+)?|global|DEFAULT|${COMMANDS})$`);

/** `setup.cfg`. Other tools keep sections in it too, and read those as `python` does. */
export const setuptools = extend(
  {
    name: 'setuptools',
    interpolation: 'basic',
    syntax: { owner: 'setuptools', lenientReferences: {}, rulesIn, advise },
  },
  python,
);

function rulesIn(section: string): SectionRules {
  if (!OWN_SECTION.test(section)) return { interpolation: 'none' };
  // setuptools itself puts the keys of [metadata] in lower case.
  return { caseSensitiveKeys: section !== 'metadata' && section !== 'DEFAULT' };
}

/** setuptools interpolates the whole file, also the sections that it has no use for. */
function advise({ kind, section, name, raw }: LineFacts): string | undefined {
  const value = kind === 'continuation' ? name : raw;
  if (kind === 'comment' || OWN_SECTION.test(section) || !value?.replaceAll('%%', '').includes('%')) return undefined;
  return "setuptools may fail on this %, though the section is another tool's; move it to that tool's own file";
}
