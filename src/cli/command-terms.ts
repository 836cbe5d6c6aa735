// Says in the command's terms what the library's messages say in those of the API.
import { Cure } from '../error/cures.js';

const WORDS: Record<Cure, string> = {
  [Cure.Encoding]: '--encoding',
  [Cure.InPlace]: '--in-place',
  [Cure.ChooseSection]: 'choose with --where, or mean all of them with --all',
  [Cure.ChooseDisabledKey]: 'by giving its value as ITEM',
  [Cure.ChooseDisabledSection]: 'take the markers off one in an editor',
  [Cure.All]: '--all',
  [Cure.EditRepeats]: 'use inikeep add or inikeep remove',
  [Cure.AddItem]: 'use inikeep add',
  [Cure.Separator]: 'use inikeep add or inikeep remove with --separator',
  [Cure.Raw]: 'use --raw',
  [Cure.IgnoreIncludes]: '--ignore-includes',
};

/** A message with the command's words for each cure, and with options in place of the code that chooses a dialect. */
export function inCommandTerms(message: string): string {
  let text = message.replace(new RegExp(`(?<=${Cure.ChooseSection})\\(.*\\)`, 'g'), '');
  for (const [cure, words] of Object.entries(WORDS)) text = text.replaceAll(cure, words);
  return text
    .replace(/dialect: '([\w-]+)'/g, '--dialect $1')
    .replace(/defineDialect\('ini', \{ delimiters: \['(.)'\] \}\)/g, `--rule 'delimiters=["$1"]'`)
    .replace(/defineDialect\('[\w-]+', \{ (\w+): '?([\w-]+)'? \}\)/g, '--rule $1=$2');
}
