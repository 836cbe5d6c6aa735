// The dialect of setup.cfg.
import { quote } from '../error/excerpt.js';
import { extend } from './base.js';
import { type LineDiagnostic, type LineFacts, lineWarning, type NamesInFile } from './line-facts.js';
import type { SectionRules } from './public-rules.js';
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
    reader: 'setuptools',
    naming: { lenientReferences: {}, rulesIn },
    advice: { checkName, advise },
  },
  python,
);

function rulesIn(section: string): SectionRules {
  if (!OWN_SECTION.test(section)) return { interpolation: 'none' };
  // setuptools itself puts the keys of [metadata] in lower case.
  return { caseSensitiveKeys: section !== 'metadata' && section !== 'DEFAULT' };
}

/** setuptools reads a dash in a key as an underscore, except where the keys are the user's own names. */
function checkName(section: string, key: string | undefined, file: NamesInFile): LineDiagnostic | undefined {
  if (key === undefined || !OWN_SECTION.test(section) || /^options\.(?:extras_require|data_files)$/.test(section))
    return undefined;
  const other = key.includes('-') ? key.replaceAll('-', '_') : key.replaceAll('_', '-');
  return other !== key && file.hasKey(section, other)
    ? lineWarning(
        'duplicate-key',
        `setuptools takes this for the key ${quote(other)}, which is there too; use one of the two`,
      )
    : undefined;
}

/** setuptools interpolates the whole file, also the sections that it has no use for. */
function advise({ kind, section, name, raw }: LineFacts): string | undefined {
  const value = kind === 'continuation' ? name : raw;
  if (kind === 'comment' || OWN_SECTION.test(section) || !value?.replaceAll('%%', '').includes('%')) return undefined;
  return "setuptools may fail on this %, though the section is another tool's; move it to that tool's own file";
}
