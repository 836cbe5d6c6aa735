// The dialects of a file whose name and text do not tell its program.
import { disabledEntries, readDisabled, surest } from '../core/comments/disabled.js';
import { invalidValue, type Hooks, type KeyContext, type Model } from '../core/model/index.js';
import type { Style } from '../core/model/types.js';
import { isOnlyColours } from '../core/value/remarks.js';
import { caution } from '../dialects/ini/caution.js';
import { ini } from '../dialects/ini/ini.js';
import { python } from '../dialects/python/python.js';
import { Cure, hasUrlPassword, looksSecret } from '../error/index.js';
import { decodeValue, isQuoted, type Dialect } from '../syntax/dialect/index.js';
import { dialectOfName } from './file-names.js';
import { refuseOtherCase, refuseOtherFormat } from './lookalikes.js';

/** Shells, PHP, Python and others each give some of these a meaning. Only a secret has them by chance. */
const SPECIAL_IN_SECRETS = /[#;$%\\&|!~()"']/g;

/**
 * The one spelling of an awkward value that the file shows, in the `old` value or in a commented-out line of the key.
 * Gives `undefined` if the value is not awkward or a schema writes it, and throws if the file shows none.
 */
export function spellingUnderGuess(model: Model, text: string, where: KeyContext, old: string): string | undefined {
  if (model.pending?.hasSchema) return undefined;
  const isColour = /^#\w+$/.test(text) && isOnlyColours(text);
  const isSecret = (looksSecret(where.key) && !/[_.-](?:file|path|dir)$/i.test(where.key)) || hasUrlPassword(text);
  const signs = isColour ? [] : (text.match(isSecret ? SPECIAL_IN_SECRETS : /[#;]/g) ?? []);
  const needsQuotes = /^\s|\s\\?$|\s[#;]|^;/.test(text) || decodeValue(text, model.rules) !== text;
  if (signs.length === 0 && !needsQuotes) return undefined;

  const twins = [...surest(disabledEntries(model, model.lookup.counting(where.section), where.key))];
  const examples = [old, ...twins.map((twin) => readDisabled(model, twin)[1] ?? '')];
  const quote = examples.find(isQuoted)?.charAt(0);
  if (quote && !text.includes(quote)) return quote + text + quote;
  if (!quote && !needsQuotes && signs.every((sign) => examples.some((example) => example.includes(sign)))) return text;
  throw invalidValue(
    `programs spell such a value in different ways, and this file's is unknown; pass ${Cure.Ini} if inikeep reads the file, ` +
      `or ${Cure.Literal} if its program knows no quotes and no inline comments, or spell the value yourself and ${Cure.Raw}`,
  );
}

/** `ini` where nobody has chosen it. It refuses what programs differ on. */
export const guessedIni: Dialect & { hooks: Hooks<Model> } = {
  ...ini,
  hooks: {
    ...caution,
    checkNames(model, place, key) {
      refuseOtherCase(model, place, key);
      caution.checkNames(model, place, key);
    },
    narrowSpellings(model, text, where, old, spellings) {
      const suiting = caution.narrowSpellings(model, text, where, old, spellings);
      const shown = spellingUnderGuess(model, text, where, old);
      return shown === undefined ? suiting : [shown];
    },
    beforeEdit(model) {
      refuseOtherFormat(model);
      caution.beforeEdit(model);
    },
  },
};

/** Many programs share configparser's dialect, so it says as little of a file's program as a guess does. */
const guessedPython: Dialect = { ...python, hooks: { beforeEdit: refuseOtherFormat } };

/** The dialect and the style for a file whose caller has named no dialect. */
export function guessFrom(path: string, style: Style | undefined, name = dialectOfName(path) ?? 'ini') {
  if (name !== 'ini') return { dialect: name === 'python' ? guessedPython : name, style };
  // Nearly every program with a `.conf` file takes `#`, and many take no `;`.
  const comment = style?.comment ?? (/\.conf$/i.test(path) ? '# ' : undefined);
  return { dialect: guessedIni as Dialect, style: { ...style, comment } };
}

// Node's build takes it from here, and so need not load the other dialects.
export { ini };
