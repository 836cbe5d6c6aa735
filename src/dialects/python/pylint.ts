// The dialect of .pylintrc.
import { BASIC_REFERENCES } from '../../core/value/interpolation.js';
import type { Escapes, LineDiagnostic, NamesInFile, SectionRules, ToolSections } from '../../syntax/dialect/index.js';
import { inEverySection, oneOf, overriddenIn } from '../../syntax/dialect/index.js';
import { extend } from '../base.js';
import { checkBothMarkers, python } from './python.js';

const NAMES = oneOf(
  'ignore ignore-paths load-plugins fail-on confidence enable disable extension-pkg-(?:allow-list|whitelist) source-roots ' +
    'ignored-(?:modules|classes|parents|checks-for-mixins) never-returning-functions contextmanager-decorators signature-mutators ' +
    'notes additional-builtins callbacks redefining-builtins-modules allowed-redefined-builtins defining-attr-methods ' +
    'valid-(?:metaclass-)?classmethod-first-arg exclude-protected overgeneral-exceptions timeout-methods (?:good|bad)-names ' +
    'name-group property-classes (?:deprecated|preferred|logging)-modules known-(?:standard-library|third-party) ' +
    'allow-any-import-level valid-magic-values good-dunder-names bad-functions',
);
const PATTERNS = oneOf('ignore-patterns exclude-too-few-public-methods (?:good|bad)-names-rgxs');
const TEXTS = oneOf(
  'evaluation msg-template notes-rgx spelling-ignore-(?:words|comment-directives) indent-string init-hook',
);

/** Pylint drops one quote from each end of a text, whether or not they are a pair. */
const QUOTES: Escapes = {
  read: (text) => text.replace(/^["']/, '').replace(/["']$/, ''),
  write(text, old) {
    const [, quote] = /^(["']).*\1$/s.exec(old) ?? [];
    const needsQuotes = /^["' \t]|["' \t]$/.test(text);
    return quote || needsQuotes ? `${quote ?? '"'}${text}${quote ?? '"'}` : text;
  },
};

/** The names of the sections mean nothing to Pylint, so the last value in the file counts. Only these keys add up. */
const SWITCHES = oneOf('enable disable');

function isPylints(section: string): boolean {
  return /^(?:pylint|(?!DEFAULT)[A-Z][A-Z _-]+$)/.test(section);
}

/** A line break parts no items, so each line of a long list needs its comma. */
const RULES: SectionRules = {
  escapes: (key) => (TEXTS.test(key) ? QUOTES : undefined),
  checkName,
  hides: (section, key, file) =>
    file.sectionsAbove(section).find((other) => !SWITCHES.test(key) && isPylints(other) && file.hasKey(other, key)),
  lists: [
    [NAMES, { separator: ',', remarks: 'dropped' }],
    [PATTERNS, { separator: ',', brackets: true, remarks: 'dropped' }],
    [/^generated-members$/, { separator: [',', ' '], remarks: 'dropped' }],
  ],
};

function checkName(section: string, key: string | undefined, file: NamesInFile): LineDiagnostic | undefined {
  if (key === undefined || SWITCHES.test(key) || !isPylints(section)) return undefined;
  const later = file.sectionsBelow(section).find((other) => isPylints(other) && file.hasKey(other, key));
  return later === undefined ? undefined : overriddenIn(later);
}

/** In a shared file, Pylint still reads its sections with references and inline comments. */
export const pylintSections: ToolSections = [
  [/^pylint/, { ...RULES, interpolation: 'basic', remark: /(?:^|(?<!\s)\s+)[#;].*/ }],
];

/** `.pylintrc`. */
export const pylint = extend(python, {
  name: 'pylint',
  inlineComments: ['#', ';'],
  ...BASIC_REFERENCES,
  reader: 'Pylint',
  readTogether: () => 'all',
  rulesIn: inEverySection(RULES),
  acceptsBom: 'utf-8',
  check: checkBothMarkers,
});
