// Says in the command's terms what the library's messages say in those of the API.
import { Cure } from '../error/cures.js';
import type { Issue } from '../index.js';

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
  [Cure.Ini]: '--dialect ini',
  [Cure.Literal]: '--dialect literal',
  [Cure.Python]: '--dialect python, or leave --dialect out',
  [Cure.OwnDialect]: ', which --rule can change',
  [Cure.AsRead]: 'as get --items prints them',
  [Cure.Backslashes]: '--rule continuation=backslash',
  [Cure.SingleLines]: '--rule continuation=none',
  [Cure.BlankDelimiter]: `--rule 'delimiters=[" "]'`,
  [Cure.OneDelimiter]: `--rule 'delimiters=["="]' or --rule 'delimiters=[":"]'`,
  [Cure.AnyNames]: '--rule knownNamesOnly=false',
};

/** An issue with the command's words for each cure. Its file, its names and its excerpt are the user's, and stay. */
export function inCommandTerms<Found extends Issue>(issue: Found): Found {
  const [cause = '', ...advice] = issue.message.split('; ');
  const reworded = advice.map((part) => {
    // This cure ends with the name of the section.
    if (part.startsWith(Cure.ChooseSection)) return WORDS[Cure.ChooseSection];
    return Object.entries(WORDS).reduce((text, [cure, words]) => text.replace(cure, words), part);
  });
  return { ...issue, message: [cause, ...reworded].join('; ') };
}
