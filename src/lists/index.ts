// The way to a list of a document or a section.
import { CoreDocument } from '../core/api/document.js';
import { placeOfNode } from '../core/api/handles.js';
import { checkName } from '../core/api/key-access.js';
import type { CoreSection } from '../core/api/node-types.js';
import type { Key, Model, Row } from '../core/model/index.js';
import type { ListOptions } from '../error/index.js';
import { List } from './list.js';

/** A key as a list to read and edit: the items that its tool or `separator` finds in its value, or else its repeats. The key need not exist yet. */
export function list(document: CoreDocument, section: string, key: Key, options?: ListOptions): List;
/** The same, for a key of one occurrence of a section. */
export function list(section: CoreSection, key: Key, options?: ListOptions): List;
export function list(holder: CoreDocument | CoreSection, ...rest: unknown[]): List {
  const model = CoreDocument.modelOf(holder);
  const [key, options = {}] = (model ? rest.slice(1) : rest) as [Key, ListOptions?];
  if (model) return new List(model, () => checkName(rest[0]), key, options);
  const place = (): [Model, Row] => placeOfNode(holder as CoreSection);
  return new List(place()[0], () => place()[1], key, options);
}
