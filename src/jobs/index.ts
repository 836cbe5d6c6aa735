// The jobs on a whole file, as functions over a document.
import { CoreDocument, requireModel } from '../core/api/document.js';
import { placeOfNode } from '../core/api/handles.js';
import { checkName } from '../core/api/key-access.js';
import type { CoreSection } from '../core/api/node-types.js';
import { SectionHandle } from '../core/api/section.js';
import { refuseErrors } from '../core/check/diagnostics.js';
import { edit } from '../core/edit/transaction.js';
import { FILE, NONE, type Model, type Row } from '../core/model/index.js';
import type { DiffOptions, FormatOptions, KeyInSection, MergeObject, MergeOptions } from '../core/model/types.js';
import { maskedLines } from '../core/report/place-issue.js';
import { checkStyle } from '../core/splice/check-style.js';
import { checkComparison, checkOptions, invalidArgument } from '../error/index.js';
import { sortedByName } from '../syntax/list-diff.js';
import { commentOutKeysAtDefault } from './comment-out-defaults.js';
import { formatLines } from './format.js';
import { sectionAlone, sectionsOfDocument, sectionsOfObject, type IncomingSection } from './incoming.js';
import { joinRepeatedNames } from './merge-repeats.js';
import { mergeDocument, mergeSections } from './merge.js';
import { writeFence } from './set-fenced.js';
import { reorderSections } from './sort-sections.js';
import { unifiedDiff } from './unified-diff.js';

// For the AWS profiles, which narrow a fence.
export { sectionsOfObject, writeFence };

/**
 * Adds the sections and keys of another document, with their comments, or of an object like that of `toObject`.
 * It also takes one section of any document, to which `as` gives another name.
 * A key that is here already gets the other's value, unless `existing` is `'keep'`.
 *
 * Where this file repeats a key, one incoming value joins the repeats as the one that counts, and several replace them
 * all. Where the repeats of a section are separate things, each is matched by its first key, and WireGuard's peers by
 * `PublicKey`. One without a match is added.
 */
export function merge(
  document: CoreDocument,
  other: CoreDocument | CoreSection | MergeObject,
  options: MergeOptions = {},
): boolean {
  const { existing = 'replace', as } = checkOptions(options, ['existing', 'as']);
  if (existing !== 'replace' && existing !== 'keep') throw invalidArgument('existing must be replace or keep');
  const model = requireModel(document);
  const replaces = existing === 'replace';
  if (other instanceof SectionHandle) {
    const [source, header] = sourceOf(other, model);
    const name = checkName(as ?? other.name);
    return edit(model, [], () => mergeSections(model, [sectionAlone(source, header, model, name)], replaces));
  }
  if (as !== undefined) throw invalidArgument('as renames one section, such as other.section(name)');
  const source = CoreDocument.modelOf(other);
  if (!source) return edit(model, [], () => mergeSections(model, sectionsOfObject(other), replaces));
  refuseErrors(source);
  return edit(model, [], () => mergeDocument(model, source, replaces));
}

/**
 * Makes the sections between the comments `BEGIN name` and `END name` exactly those of `content`. A section or key that
 * stays keeps its comments. New sections go last, unless their order has a meaning. A missing fence goes where a new section would. It throws for
 * half a fence, for two of one name, and for a section that also stands outside, unless the dialect allows repeats.
 */
export function setFenced(document: CoreDocument, name: string, content: CoreDocument | MergeObject): boolean {
  const model = requireModel(document);
  const source = CoreDocument.modelOf(content);
  if (source) refuseErrors(source);
  const mayRepeat = model.rules.duplicateSections === 'merge';
  const sections = (): IncomingSection[] => (source ? sectionsOfDocument(source, model) : sectionsOfObject(content));
  return edit(model, [], () => writeFence(model, name, sections(), { mayRepeat }));
}

/**
 * Comments out each key that has its default value, so that the file pins only what differs. Gives those keys.
 * It works in each repeat of a section. It skips a repeated key, and a key that overrides one that stays, or that one which stays refers to. A document's
 * values are compared as text, and one with no dialect of its own is read in this one's. A boolean in an object
 * matches any spelling.
 */
export function commentOutDefaults(document: CoreDocument, defaults: CoreDocument | MergeObject): KeyInSection[] {
  const model = requireModel(document);
  let source = CoreDocument.modelOf(defaults);
  // The name of a file of defaults seldom tells its reader, but that is this file's reader.
  if (source && source.mayJoinLines() && !model.mayJoinLines()) source = source.parsedAgain(model.rules);
  if (source) refuseErrors(source);
  let keys: KeyInSection[] = [];
  editValid(model, () => {
    keys = commentOutKeysAtDefault(model, source ?? defaults);
  });
  return keys;
}

/**
 * Mends a file that its reader refuses for repeats. A repeated section joins the first of its name, and of a repeated
 * key all but the last are commented out. Where repeats are allowed, it does nothing.
 */
export function mergeRepeats(document: CoreDocument): boolean {
  const model = requireModel(document);
  return edit(model, [], () => joinRepeatedNames(model));
}

/**
 * Sorts the sections with their comments, by default by name and ignoring case. Repeats keep their order, and no section
 * passes a fence or an include. It throws where the order has a meaning, as in `editorconfig`.
 */
export function sortSections<Part extends CoreSection>(
  document: CoreDocument<Part>,
  compare?: (a: Part, b: Part) => number,
): boolean {
  const model = requireModel(document);
  const sections = document.sections();
  const sorted = checkComparison(compare) ? sections.sort(compare) : sortedByName(sections, ({ name }) => name);
  const headers = (): Row[] => sorted.map((section) => placeOfNode(section)[1]);
  return editValid(model, () => reorderSections(model, headers()));
}

/**
 * Gives every line the same look: the blanks at the delimiter, the indent of continued values, one blank line between
 * sections, no trailing blanks and one kind of line end. It changes no value and no comment's text.
 */
export function format(document: CoreDocument, options: FormatOptions = {}): boolean {
  const model = requireModel(document);
  const { assign, align, indent: given, eol } = checkOptions(options, ['assign', 'align', 'indent', 'eol']);
  const indent = typeof given === 'number' ? ' '.repeat(given > 0 && given < 100 ? given : 0) : given;
  checkStyle({ assign, eol, continuation: indent }, model.rules, (name) => name.replace('continuation', 'indent'));
  return editValid(model, () => formatLines(model, { assign, align, indent, eol }));
}

/** The unified diff from the parsed text to the current one, or `''`. One in which `maskSecrets` has hidden something cannot be applied. */
export function diff(document: CoreDocument, options: DiffOptions = {}): string {
  const model = requireModel(document);
  const { maskSecrets } = checkOptions(options, ['maskSecrets']);
  const masked = maskSecrets ? { before: maskedLines(model.asParsed()), after: maskedLines(model) } : undefined;
  return unifiedDiff(model.source ?? 'text', model.parsedText, document.edits(), masked);
}

function editValid(model: Model, action: () => void): boolean {
  refuseErrors(model);
  return edit(model, [], action);
}

/** Where to read a section that is merged into `target`. One of its own is read from a copy, which the merge does not change. */
function sourceOf(section: CoreSection, target: Model): [Model, Row] {
  const [model, row] = placeOfNode(section);
  refuseErrors(model);
  if (model !== target) return [model, row];
  const copy = model.parsedAgain();
  return [copy, copy.childrenOf(FILE)[model.childrenOf(FILE).indexOf(row)] ?? NONE];
}
