// Knows which entries of an AWS file refer to which section.
import { indexRowsBy } from '../core/model/row-index.js';

/** What a section of the config file can be. */
export type SectionType = 'profile' | 'sso-session' | 'services';

/** The type of section that each key refers to. */
const TYPES = new Map<string, SectionType>([
  ['source_profile', 'profile'],
  ['sso_session', 'sso-session'],
  ['services', 'services'],
]);

/** Finds the entries that name a section, by its type, a blank and its name. */
export const entriesNaming = indexRowsBy((model, row) => {
  const type = model.isEntry(row) ? TYPES.get(model.nameOf(row).toLowerCase()) : undefined;
  return type ? [`${type} ${model.rawOf(row)}`] : [];
});
