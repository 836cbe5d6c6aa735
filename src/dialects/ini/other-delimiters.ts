// Refuses edits in a file whose lines may not be `key = value`.
import { hasColon } from '../../core/comments/surroundings.js';
import type { Line, Model, Row } from '../../core/model/index.js';
import { Cache, isTightColon, NONE, rawOf, REACH, ROOT, unsupported } from '../../core/model/index.js';
import { anyRow, indexRowsBy } from '../../core/model/row-index.js';
import { Cure } from '../../error/index.js';
import { groupBy } from '../../syntax/list-diff.js';
import { scanLine } from '../../syntax/scanner.js';
import { areColonsText, hasColonBeforeEquals, mayHaveColonKeys, signOf, type DelimiterSign } from './colon-keys.js';

/** The message for a line such as `video opengl`. */
export const BLANK_DELIMITER = `this line has no delimiter; if a blank parts keys from values here, use ${Cure.BlankDelimiter}`;

/** The message for a line such as `web1 port=80 user=ops`. */
export const SEVERAL_SETTINGS =
  'this line seems to hold several settings, as in an Ansible inventory; if it is one key, use the literal dialect';

/** A word, and then only `key=value` pairs. */
const NAME_WITH_SETTINGS = /^\s*[^\s=]+(?:[ \t]+[\w.]+=(?:"[^"]*"|'[^']*'|[^\s"'])*)+\s*(?:$|\s#)/;

/** Whether an entry may well be a name with `key=value` pairs. One pair counts if it is named like a variable. */
export function holdsSeveralSettings(model: Model, entry: Row): boolean {
  const text = model.isEntry(entry) ? model.textOf(entry) : '';
  return NAME_WITH_SETTINGS.test(text) && /\s[a-z][^\W_]*_\w+=|^[^=]*=.*\s[\w.]+=/.test(text);
}

/** Refuses a new `key = value` among the hosts of an Ansible inventory, where it would be a host, or break the file. */
export function refuseKeyAmongHosts(model: Model, header: Row, line: Line): void {
  if (rawOf(line) === null || NAME_WITH_SETTINGS.test(line.text)) return;
  for (let row = model.firstChild(header), step = 0; row && step < REACH; row = model.nextSibling(row), step++)
    if (holdsSeveralSettings(model, row) && /\sansible_|=.*=/.test(model.textOf(row)))
      throw unsupported(SEVERAL_SETTINGS, row);
}

/** How a file parts keys from values. It is gathered once, and each new line adds to it. */
class DelimiterHabits extends Cache {
  hasDelimiters = false;
  /** Whether one of the wordy keys has not even a colon. */
  hasBareWords = false;
  /** The keys of several words that have no delimiter, or only a colon as in `aspect 4:3`, by their first word. */
  readonly wordyKeys = new Map<string, Row>();

  constructor(model: Model) {
    super(model);
    // A plain line has a delimiter, so one such says it all.
    for (let row = ROOT; row; row = model.lineAfter(row))
      if (!this.hasDelimiters || !model.isPlain(row)) this.notice(row);
  }

  override notice(row: Row): void {
    const { model } = this;
    if (!model.isEntry(row)) return;
    const isBare = model.rawOf(row) === null;
    const [, word] = ((isBare || isTightColon(model.lineOf(row))) && /^([\w.-]+)\s/.exec(model.nameOf(row))) || [];
    if (word) this.wordyKeys.set(word, row);
    if (word) this.hasBareWords ||= isBare;
    else this.hasDelimiters ||= !isBare;
  }
}

/** Refuses to treat `key` as absent in a file where a blank seems to part keys from values. */
export function refuseBlankDelimiter(model: Model, key: string, isAdding: boolean): void {
  if (model.rules.delimiters.includes(' ')) return;
  const { wordyKeys, hasDelimiters, hasBareWords } = model.cache(DelimiterHabits);
  // One such line alone may be a sentence, if it starts like one.
  const [[word = '', first] = []] = wordyKeys;
  const isHabit = !hasDelimiters && hasBareWords && (wordyKeys.size > 1 || /^[a-z]/.test(word));
  const row = wordyKeys.get(key) ?? (isAdding && isHabit ? first : undefined);
  if (row && model.isAttached(row) && (model.rawOf(row) === null || isHabit) && !model.spanAt(row)?.sign)
    throw unsupported(BLANK_DELIMITER, row);
}

const rowsWithSign = indexRowsBy((model, row) => {
  const line = model.isEntry(row) ? scanLine(model.textOf(row), model.givenDialect) : undefined;
  const sign = line && signOf(line);
  return sign ? [sign] : [];
});

/** Whether a file has had a line such as `Open: Recent=1`. Most have none, and are spared the index of signs. */
class ColonKeys extends Cache {
  hasAny: boolean;

  constructor(model: Model) {
    super(model);
    this.hasAny = hasColonBeforeEquals(model.parsedText) || hasColonBeforeEquals(model.fullText);
  }

  override notice(row: Row): void {
    this.hasAny ||= hasColonBeforeEquals(this.model.textOf(row));
  }
}

/** Refuses a finished edit after which a fresh parse would end some key at another delimiter. */
export function refuseOtherDelimiter(model: Model): void {
  if (!mayHaveColonKeys(model.givenDialect) || !model.cache(ColonKeys).hasAny) return;
  const isShown = (sign: DelimiterSign): boolean => anyRow(model, rowsWithSign, sign) !== NONE;
  const cure = `say which with ${Cure.OneDelimiter}`;
  if (isShown('both') && areColonsText(isShown) !== (model.rules !== model.givenDialect))
    throw unsupported(`the file would no longer show whether a key ends at : or at =; ${cure}`);
}

/**
 * To an unknown reader, a line such as `https://host`, `C:\Tools` or `web1 port=80` may be no key at all. It may also know
 * only one of the delimiters, so unless the caller has chosen one, the lines with the rarer stay as they are.
 */
export function safeToRespace(model: Model, entries: readonly Row[], isChosen: boolean): Row[] {
  const mayBeNoKey = (row: Row): boolean =>
    /^\s*(?:[\w+]+:\/\/|[a-z]:\\)/i.test(model.textOf(row)) || NAME_WITH_SETTINGS.test(model.textOf(row));
  const keys = entries.filter((row) => !mayBeNoKey(row));
  if (isChosen) return keys;
  const sure = keys.filter((row) => !isTightColon(model.lineOf(row)));
  const byDelimiter = groupBy(sure, (row) => hasColon(model.lineOf(row)));
  const [colons = [], others = []] = [byDelimiter.get(true), byDelimiter.get(false)];
  return colons.length > others.length ? colons : others;
}
