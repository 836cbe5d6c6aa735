// The dialects of a file whose name and text do not tell its program.
import type { Hooks } from '../core/model/hooks.js';
import type { Model } from '../core/model/model.js';
import { caution } from '../dialects/ini/caution.js';
import { ini } from '../dialects/ini/ini.js';
import { python } from '../dialects/python/python.js';
import type { Dialect } from '../syntax/dialect/dialect.js';
import { spellingUnderGuess } from './guessed-reader.js';
import { refuseOtherCase, refuseOtherFormat } from './lookalikes.js';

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
export const guessedPython: Dialect = { ...python, hooks: { beforeEdit: refuseOtherFormat } };
