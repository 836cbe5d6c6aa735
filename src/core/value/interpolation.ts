// Expands and escapes Python's references, such as `%(key)s`, and a tool's own escapes.
import { quote, type ErrorCode } from '../../error/index.js';
import type { Dialect } from '../../syntax/dialect/index.js';
import { FILE, Kind, NONE, Refusal, type KeyContext, type Model, type Place, type Row } from '../model/index.js';
import { isReferredTo, stillReferredTo } from '../model/references.js';
import { refuseDoubtfulRead, requireDecodable } from '../report/doubtful-reads.js';
import { isSecret } from '../report/place-issue.js';
import { readByTool, writtenForTool } from './tool-text.js';

/** configparser's own limit. */
const MAX_DEPTH = 10;
/** What following a reference costs, in characters, so that references to nothing are bounded too. */
const STEP = 32;
const SIGNS = { basic: '%', extended: '$' };
const REFERENCES = {
  basic: String.raw`%(?:(?<escaped>%)|\((?<key>[^)]{1,200})\)s)?`,
  extended: String.raw`\$(?:(?<escaped>\$)|\{(?:(?<section>[^:}]{0,200}):)?(?<key>[^:}]{1,200})\})?`,
};

type Interpolation = Dialect['interpolation'];

/** How many more characters one read may produce by following references or inheriting. */
export interface Budget {
  left: number;
}

/** Room for any honest file, and little enough to refuse a bomb at once. */
export function budgetFor(model: Model): Budget {
  return { left: 2 ** 23 + 2 * model.parsedText.length };
}

/** The kind of references that the section at `place` has. */
export function interpolationIn(model: Model, place: Place): Interpolation {
  return model.rulesIn(model.lookup.nameOf(place))?.interpolation ?? model.rules.interpolation;
}

/**
 * The value of a key as the section at `place` sees it. A bad reference throws a `Refusal`, unless the dialect reads
 * it as written and the read is not `strict`.
 */
export function expandedValue(model: Model, row: Row, place: Place, budget?: Budget, strict = false): string | null {
  refuseDoubtfulRead(model, row);
  const value = requireDecodable(model, row, model.storedValue(row));
  return value === null ? value : expandedText(model, value, row, place, budget, strict);
}

/** Like `expandedValue`, for a part of the value at `row`. */
export function expandedText(model: Model, value: string, row: Row, place: Place, budget?: Budget, strict = false) {
  if (model.rules.rulesIn)
    value = readByTool(model, value, { section: model.lookup.nameOf(place), key: model.nameOf(row) });
  if (!model.interpolates || !model.isEntry(row)) return value;
  const interpolation = interpolationIn(model, place);
  if (interpolation === 'none' || !value.includes(SIGNS[interpolation])) return value;

  const sign = SIGNS[interpolation];
  const pattern = patternFor(interpolation, model.rules);
  const isLenient = !strict && model.rules.lenientReferences !== undefined;
  const allowance = budget ?? budgetFor(model);
  const fail = (message: string, code: ErrorCode = 'invalid-interpolation'): never => {
    throw new Refusal(code, message, row);
  };

  function expand(text: string, holder: Row, scope: Place, depth: number): string {
    if (depth > MAX_DEPTH && text.includes(sign)) fail(`references go more than ${MAX_DEPTH} deep, or in a circle`);
    return text.replace(pattern, (written: string, ...rest: unknown[]) => {
      const { external, escaped, section = scope, key } = rest.at(-1) as Partial<Record<string, string>>;
      if (external ?? escaped) return external ?? sign;
      const target = key === undefined ? 0 : model.lookup.find(section, key);
      const found = target ? requireDecodable(model, target, model.storedValue(target)) : null;
      if (found === null) {
        if (isLenient) return written;
        if (key === undefined) return fail(`a lone ${sign} starts no reference; write ${sign}${sign}`);
        return fail(`${isSecret(model, holder) ? 'a reference' : quote(written)} names no value`);
      }
      allowance.left -= STEP + found.length;
      if (allowance.left < 0) fail('references expand to too much text', 'limit-exceeded');
      return expand(found, target, section, depth + 1);
    });
  }

  try {
    return expand(value, row, place, 1);
  } catch (error) {
    if (isLenient && error instanceof Refusal) return value;
    throw error;
  }
}

/** A reference that names a key. */
export interface Reference {
  readonly written: string;
  readonly target: Row;
  /** The section that it names, or else the one that is read. */
  readonly scope: Place;
}

/** The references in a text as the section at `place` sees them, without those that they lead on to. */
export function referencesIn(model: Model, text: string, place: Place): Reference[] {
  const interpolation = model.interpolates ? interpolationIn(model, place) : 'none';
  if (interpolation === 'none' || !text.includes(SIGNS[interpolation])) return [];
  return [...text.matchAll(patternFor(interpolation, model.rules))].flatMap(({ 0: written, groups = {} }) => {
    const scope = groups.section ?? place;
    const target = groups.key === undefined ? NONE : model.lookup.find(scope, groups.key);
    return target ? [{ written, target, scope }] : [];
  });
}

/**
 * Doubles each sign that would start a reference. What a read of `old` gave as written stays a reference, so that a
 * value can be read, changed and written back.
 */
export function escapeReferences(model: Model, text: string, where: KeyContext, old: string): string {
  text = writtenForTool(model, text, where, old);
  const interpolation = interpolationIn(model, where.section);
  if (interpolation === 'none') return text;
  const sign = SIGNS[interpolation];
  const double = (piece: string): string => piece.replaceAll(sign, () => sign + sign);
  if (!model.rules.lenientReferences || !text.includes(sign)) return double(text);

  const pattern = patternFor(interpolation, model.rules);
  const isUnresolved = ({ groups }: RegExpMatchArray): boolean =>
    groups?.key !== undefined && !model.lookup.find(groups.section ?? where.section, groups.key);
  const unresolved = new Set([...old.matchAll(pattern)].filter(isUnresolved).map(([written]) => written));
  return text.replace(pattern, (written: string, ...rest: unknown[]) => {
    const { external } = rest.at(-1) as Partial<Record<string, string>>;
    return external !== undefined || unresolved.has(written) ? written : double(written);
  });
}

/** Whether a value as written has a sign that starts no reference, for which the reader would refuse it. */
export function hasBrokenReference(model: Model, raw: string, section: string): boolean {
  const interpolation = interpolationIn(model, section);
  if (interpolation === 'none') return false;
  return [...raw.matchAll(patternFor(interpolation, model.rules))].some(([written]) => written.length === 1);
}

/** Refuses the loss of a key that another value still refers to, since the reader would fail on that value. */
export function checkReferencesTo(model: Model, section: string, key: string): void {
  if (!isReferredTo(model, key) || model.lookup.find(section, key)) return;
  const reachesAll = section === model.rules.defaultSection || model.rules.interpolation === 'extended';
  for (const header of reachesAll ? model.childrenOf(FILE) : model.lookup.headers(section)) {
    const scope = model.names.ofHeader(header);
    const interpolation = interpolationIn(model, scope);
    if (interpolation === 'none') continue;
    const isDangling = ({ groups: { section: holder = scope, key: name } = {} }: RegExpMatchArray): boolean =>
      name?.toLowerCase() === key.toLowerCase() &&
      !model.lookup.find(holder, name) &&
      (holder === section || section === model.rules.defaultSection);
    for (const entry of [...model.childrenOf(header, Kind.Entry), ...model.lookup.defaults()]) {
      const references = [...(model.rawValue(entry) ?? '').matchAll(patternFor(interpolation, model.rules))];
      if (references.some(isDangling)) throw stillReferredTo(entry);
    }
  }
}

function patternFor(interpolation: 'basic' | 'extended', dialect: Dialect): RegExp {
  const external = dialect.lenientReferences?.external;
  return new RegExp(`${external ? `(?<external>${external.source})|` : ''}${REFERENCES[interpolation]}`, 'g');
}
