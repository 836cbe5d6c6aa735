// The dialect of pip.conf.
import { aliasesOf, everySection, oneOf, sectionsOf, type SectionRules } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { python } from './python.js';

const PACKAGES = oneOf('(?:no|only)-binary all-releases only-final refresh-package');

const WORD_LISTS = oneOf(
  'extra-index-url trusted-host find-links constraint requirement use-feature build-constraint ' +
    'requirements-from-script editable platform abi exists-action use-deprecated path exclude',
);

const RULES: SectionRules = {
  spelling: (key) => key.replaceAll('_', '-').replace(/^--/, ''),
  aliases: aliasesOf(
    'default-timeout=timeout pypi-url=index-url log-file=log local-log=log no-dependencies=no-deps only-dependencies=only-deps ' +
      'source=src source-dir=src source-directory=src require-venv=require-virtualenv destination-dir=dest destination-directory=dest',
  ),
  bases: () => ['global'],
  // pip skips an empty value, so the list in [global] then counts.
  inherits: ([first]) => first === undefined,
  misreads: (value, key) =>
    PACKAGES.test(key) && /,\s|\s,/.test(value)
      ? 'takes a blank or line break beside a comma for part of the name; leave it out'
      : undefined,
  lists: [
    [WORD_LISTS, { separator: ['\n', ' '], remarks: 'words' }],
    [PACKAGES, { separator: ',', keepsBlanks: true, remarks: 'item' }],
  ],
};

/** `pip.conf` and `pip.ini`. */
export const pip = extend(python, { name: 'pip', rulesIn: sectionsOf(everySection(RULES)) });
