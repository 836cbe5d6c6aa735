// Keeps a flag with its value in pytest's `addopts`.
import { invalidValue, unsupported } from '../../core/model/index.js';
import { quote } from '../../error/index.js';
import { oneOf, type FlagRules } from '../../syntax/dialect/index.js';

/** Those of pytest itself, and of pytest-cov, pytest-xdist and pytest-timeout. */
const FLAGS = oneOf(
  '-[ckmoprW] --(?:assert|basetemp|capture|code-highlight|color|confcutdir|config-file|deselect|doctest-(?:glob|report)) ' +
    '--(?:durations(?:-min)?|ignore(?:-glob)?|import-mode|junit-?(?:prefix|xml)|last-failed-no-failures|lfnf|log-[a-z-]+) ' +
    '--(?:max-warnings|maxfail|override-ini|pastebin|pdbcls|pythonwarnings|report-chars|rootdir|show-capture|tb|verbosity) ' +
    '--cov(?:-report|-config|-fail-under)? -n --numprocesses --dist --timeout',
);

const SWITCHES = oneOf(
  '--(?:strict(?:-markers|-config)?|doctest-(?:modules|continue-on-failure|ignore-import-errors)|pyargs|verbose|quiet) ' +
    '--(?:exitfirst|(?:no-)?showlocals|lf|last-failed|ff|failed-first|nf|new-first|sw|stepwise|cache-clear|runxfail|pdb) ' +
    '--(?:full-trace|disable-(?:pytest-)?warnings|no-(?:header|summary|cov|cov-on-fail)|noconftest|keep-duplicates) ' +
    '--(?:co|collect-only|continue-on-collection-errors|setup-show|cov-(?:append|branch))',
);
const REPEATABLE = oneOf(
  '-[pWo] --(?:pythonwarnings|override-ini|ignore|ignore-glob|deselect|doctest-glob|log-disable|cov-report)',
);

type Word = string | null | undefined;

function isValueOf(flag: Word, value: Word): boolean {
  return value?.startsWith('-') === false && FLAGS.test(flag ?? '');
}

/** Like `isValueOf`, for a long flag that we do not know. It may be a plugin's, and take a value. */
function mayBeValueOf(flag: Word, value: Word): boolean {
  const isUnknown = flag && /^--[^=]+$/.test(flag) && !FLAGS.test(flag) && !SWITCHES.test(flag);
  return Boolean(isUnknown) && value?.startsWith('-') === false;
}

/** How the items of `addopts` depend on each other. */
export const pytestFlags: FlagRules = {
  isValueOf,
  checkItem(item) {
    if (/^-[^\s=]+\s/.test(item)) throw invalidValue('a flag and its value are two items; add one after the other');
  },
  mayRepeat: (last, item) => (item !== last && REPEATABLE.test(item ?? '')) || isValueOf(last, item),
  withPartners(items, row) {
    const leaving = new Set(items);
    for (const [flag, value] of items.flatMap((item) => [
      [item.previous, item],
      [item, item.next],
    ])) {
      if (!flag || !value || (leaving.has(flag) && leaving.has(value))) continue;
      if (isValueOf(flag.value, value.value)) leaving.add(flag).add(value);
      else if (mayBeValueOf(flag.value, value.value))
        throw unsupported(
          `${quote(flag.value ?? '')} may take the next item as its value; use set with all the items`,
          row,
        );
    }
    return [...leaving];
  },
  checkOrder(items, sorted, row) {
    const pairsIn = (words: readonly Word[]): string[] =>
      words.flatMap((word, index) => (isValueOf(words[index - 1], word) ? [`${words[index - 1]} ${word}`] : []));
    if (items.every((item, index) => item === sorted[index])) return;
    const isInDoubt = items.some((item, index) => mayBeValueOf(item, items[index + 1]));
    if (isInDoubt || String(pairsIn(items).sort()) !== String(pairsIn(sorted).sort()))
      throw unsupported('sorting would part a flag from its value; use set', row);
  },
};
