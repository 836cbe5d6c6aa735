// Expands and escapes Python's references, such as `%(key)s`, for the dialects that bring this along.
import { looksSecret, quote, type ErrorCode } from '../../error/index.js';
import type { Expansion, Interpolation, KeyContext, Model, Place, Reference, Row } from '../model/index.js';
import { FILE, Kind, NONE, Refusal } from '../model/index.js';
import { isReferredTo, stillReferredTo } from '../model/references.js';

/** configparser's own limit. */
const MAX_DEPTH = 10;
/** What following a reference costs, in characters, so that references to nothing are bounded too. */
const STEP = 32;
const SIGNS = { basic: '%', extended: '$' };
const REFERENCES = {
  basic: String.raw`%(?:(?<escaped>%)|\((?<key>[^)]{1,200})\)s)?`,
  extended: String.raw`\$(?:(?<escaped>\$)|\{(?:(?<section>[^:}]{0,200}):)?(?<key>[^:}]{1,200})\})?`,
};

/** The hook of a dialect in which some section has such references. */
export const interpolation: Interpolation<Model> = { expand, escape, referencesIn, isBroken, isReferredTo, checkLoss };

/** References such as `%(key)s`, of which one that names no key is read as written. */
export const BASIC_REFERENCES = { interpolation: 'basic', lenientReferences: {}, hooks: { interpolation } } as const;

function expand(model: Model, value: string, { row, place, budget, strict, valueAt }: Expansion): string {
  const syntax = syntaxFor(model, place, value);
  if (!syntax) return value;
  const { sign, pattern } = syntax;
  const isLenient = !strict && model.rules.lenientReferences !== undefined;
  const fail = (message: string, code: ErrorCode = 'invalid-interpolation'): never => {
    throw new Refusal(code, message, row);
  };

  function fill(text: string, holder: Row, scope: Place, depth: number): string {
    if (depth > MAX_DEPTH && text.includes(sign)) fail(`references go more than ${MAX_DEPTH} deep, or in a circle`);
    return text.replace(pattern, (written: string, ...rest: unknown[]) => {
      const { external, escaped, section = scope, key } = rest.at(-1) as Partial<Record<string, string>>;
      if (external ?? escaped) return external ?? sign;
      const target = key === undefined ? 0 : model.lookup.find(section, key);
      const found = target ? valueAt(target) : null;
      if (found === null) {
        if (isLenient) return written;
        if (key === undefined) return fail(`a lone ${sign} starts no reference; write ${sign}${sign}`);
        return fail(`${looksSecret(model.nameOf(holder)) ? 'a reference' : quote(written)} names no value`);
      }
      budget.left -= STEP + found.length;
      if (budget.left < 0) fail('references expand to too much text', 'limit-exceeded');
      return fill(found, target, section, depth + 1);
    });
  }

  try {
    return fill(value, row, place, 1);
  } catch (error) {
    if (isLenient && error instanceof Refusal) return value;
    throw error;
  }
}

function referencesIn(model: Model, text: string, place: Place): Reference[] {
  return matchesIn(model, text, place).flatMap(({ 0: written, groups = {} }) => {
    const scope = groups.section ?? place;
    const target = groups.key === undefined ? NONE : model.lookup.find(scope, groups.key);
    return target ? [{ written, target, scope }] : [];
  });
}

/**
 * Doubles each sign that would start a reference. What a read of `old` gave as written stays a reference, so that a
 * value can be read, changed and written back.
 */
function escape(model: Model, text: string, where: KeyContext, old: string): string {
  const syntax = syntaxFor(model, where.section, text);
  if (!syntax) return text;
  const { sign, pattern } = syntax;
  const double = (piece: string): string => piece.replaceAll(sign, () => sign + sign);
  if (!model.rules.lenientReferences) return double(text);

  const isUnresolved = ({ groups }: RegExpMatchArray): boolean =>
    groups?.key !== undefined && !model.lookup.find(groups.section ?? where.section, groups.key);
  const unresolved = new Set([...old.matchAll(pattern)].filter(isUnresolved).map(([written]) => written));
  return text.replace(pattern, (written: string, ...rest: unknown[]) => {
    const { external } = rest.at(-1) as Partial<Record<string, string>>;
    return external !== undefined || unresolved.has(written) ? written : double(written);
  });
}

function isBroken(model: Model, raw: string, section: string): boolean {
  return matchesIn(model, raw, section).some(([written]) => written.length === 1);
}

function checkLoss(model: Model, section: string, key: string): void {
  if (!isReferredTo(model, key) || model.lookup.find(section, key)) return;
  const reachesAll = section === model.rules.defaultSection || model.rules.interpolation === 'extended';
  for (const header of reachesAll ? model.childrenOf(FILE) : model.lookup.headers(section)) {
    const scope = model.names.ofHeader(header);
    if (model.interpolationIn(scope) === 'none') continue;
    const isDangling = ({ groups: { section: holder = scope, key: name } = {} }: RegExpMatchArray): boolean =>
      name?.toLowerCase() === key.toLowerCase() &&
      !model.lookup.find(holder, name) &&
      (holder === section || section === model.rules.defaultSection);
    for (const entry of [...model.childrenOf(header, Kind.Entry), ...model.lookup.defaults()])
      if (matchesIn(model, model.rawValue(entry) ?? '', scope).some(isDangling)) throw stillReferredTo(entry);
  }
}

function matchesIn(model: Model, text: string, place: Place): RegExpExecArray[] {
  const syntax = syntaxFor(model, place, text);
  return syntax ? [...text.matchAll(syntax.pattern)] : [];
}

/** How the section at `place` writes references, unless `text` can have none. */
function syntaxFor(model: Model, place: Place, text: string): { sign: string; pattern: RegExp } | undefined {
  const kind = model.interpolationIn(place);
  if (kind === 'none' || !text.includes(SIGNS[kind])) return undefined;
  const external = model.rules.lenientReferences?.external;
  const pattern = new RegExp(`${external ? `(?<external>${external.source})|` : ''}${REFERENCES[kind]}`, 'g');
  return { sign: SIGNS[kind], pattern };
}
