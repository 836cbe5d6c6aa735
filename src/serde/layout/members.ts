import { writeComment } from '../../document/edit/comments.js';
import { removeEntry } from '../../document/edit/entries.js';
import { Refusal } from '../../document/report/refusal.js';
import { looksSecret } from '../../error/secrets.js';
import { fieldOf, setField } from '../../schema/data.js';
import { coreOf, type Definition, type ShapeOf } from '../../schema/definition.js';
import { isKey, itemsOf, PAYLOAD_KEY } from '../../schema/forms.js';
import { isScalar } from '../../schema/scalars.js';
import { comparable } from '../../schema/to-plain.js';
import type { Reading } from '../passes.js';
import { readShape } from '../text.js';
import { claim, dress, nodesAt, refuse, REMOVED, type Binding, type Scope, type Site } from './binding.js';
import { isRepeated, plainText, readKey, reportRepeat, winnerOf } from './read-key.js';
import { bindKeyRecord, bindSectionRecord } from './records.js';
import { bindMixedSections } from './repeated.js';
import { checkScope, innerSite } from './scope.js';
import { bindNamedSection } from './sections.js';
import { bindChoice, bindTagged } from './variants.js';
import { writeKey } from './write-key.js';

/** Places a value under a name: as a key, a section, a block, or keys that start with the name. */
export function bindMember(definition: Definition, name: string, site: Site): Binding {
  const shape = coreOf(definition);
  if (definition.fallback && shape === definition.shape && typeof comparable(definition, undefined) === 'symbol')
    refuse(site, 'its default is not one of its values');
  if (definition.flatten && !['struct', 'record', 'variant'].includes(shape.kind))
    refuse(site, 'only a struct, a record or a variant can be flattened');
  if (isKey(definition)) return bindKey(definition, name, site);
  if (shape.kind === 'union') refuse(site, 'a union holds scalars only; use s.variant');
  if ((shape.kind === 'array' || shape.kind === 'tuple') && shape.separator !== undefined)
    refuse(site, 'only scalars can be joined by a separator');
  if (definition.flatten || isChoice(definition) || (site.sections && itemsOf(definition).some(isChoice)))
    return bindContents(definition, site);

  if (site.sections) {
    const isFamily = shape.kind === 'record' && !isKey(shape.item);
    return isFamily
      ? dress(definition, bindSectionRecord(shape, [name, ...definition.aliases], site))
      : bindNamedSection(definition, name, site);
  }
  const names = [name, ...definition.aliases].map((one) => site.prefix + one);
  if (shape.kind === 'array' || shape.kind === 'tuple')
    refuse(
      site,
      'a section cannot hold repeated sections or lists of lists; move this to the top level, or give the inner list a separator',
    );
  if (site.dialect.syntax.blocks && !site.isBlock) return dress(definition, bindBlock(definition, names, site));
  if (names.length > 1) refuse(site, 'keys named field.key cannot have an alias for the field; alias each key');
  return bindContents(definition, { ...site, prefix: `${names[0]}.` });
}

/** Places what a value holds directly in a scope. */
export function bindContents(definition: Definition, site: Site): Binding {
  return isKey(definition)
    ? bindKey(definition, PAYLOAD_KEY, site)
    : dress(definition, bindBareContents(definition, site));
}

/** `bindContents` for a caller that applies the defaults, codecs and checks itself. */
export function bindBareContents(definition: Definition, site: Site): Binding {
  const shape = coreOf(definition);
  if (shape.kind === 'struct') return bindStruct(shape, site);
  if (shape.kind === 'variant')
    return shape.tag === undefined ? bindChoice(shape, site) : bindTagged(shape, shape.tag, site);
  if (shape.kind === 'record' && isKey(shape.item)) return bindKeyRecord(shape, site);
  if (!site.sections) return refuse(site, 'a section cannot hold sections; move this to the top level');
  if (shape.kind === 'record') return bindSectionRecord(shape, [], site);
  return shape.kind === 'array' && isChoice(shape.item)
    ? bindMixedSections(shape, site)
    : refuse(site, 'this needs a name; make it a field of a struct');
}

/** Whether a value is a variant whose case is the name of its key or section. */
export function isChoice(definition: Definition): boolean {
  const shape = coreOf(definition);
  return shape.kind === 'variant' && shape.tag === undefined;
}

/** Places a value in one key, or in its repeats. */
export function bindKey(definition: Definition, key: string, site: Site): Binding {
  const { listSuffix } = site.dialect.syntax;
  const plain = [key, ...definition.aliases].map((name) => site.prefix + name);
  const names =
    listSuffix && isRepeated(coreOf(definition)) ? [...plain.map((name) => name + listSuffix), ...plain] : plain;
  const slots = claim(site, site.keys, names);
  const [name = key] = names;
  const marked = names.some(looksSecret) ? { ...definition, secret: true } : definition;
  // Most keys are a scalar on one plain line, and need none of the general way's steps.
  const isSimple =
    isScalar(coreOf(marked)) && coreOf(marked) === marked.shape && !marked.secret && marked.checks.length === 0;
  return {
    has: (scope) => nodesAt(scope.keys, slots).length > 0,
    read(scope, run) {
      const nodes = nodesAt(scope.keys, slots);
      const node = nodes[0] ?? 0;
      const text = isSimple && nodes.length === 1 ? plainText(node, run) : undefined;
      if (text === undefined) return readKey(marked, { scope, name, nodes }, run);
      run.visit(node);
      return readShape(marked.shape, text, run);
    },
    write: (scope, value, run, needed) =>
      writeKey(marked, { scope, name, nodes: nodesAt(scope.keys, slots) }, value, run, needed),
  };
}

function bindStruct({ fields, denyUnknown }: ShapeOf<'struct'>, site: Site): Binding {
  if (denyUnknown) for (const namespace of [site.keys, site.sections]) namespace?.strictPrefixes.push(site.prefix);
  const members = fields.map(({ name, key, definition }) => ({
    name,
    key,
    isSecret: looksSecret(name) && isKey(definition),
    binding: bindMember(definition, key, { ...site, path: [...site.path, name] }),
  }));
  // What the other sections need depends on what they inherit.
  const isDefaults = ({ key }: { key: string }): number => Number(key === site.dialect.defaultSection);
  const writingOrder = members.toSorted((a, b) => isDefaults(b) - isDefaults(a));
  const has: Binding['has'] = (scope, run) => members.some(({ binding }) => binding.has(scope, run));
  return {
    has,
    read(scope, run) {
      const struct = {};
      const { node, secret, path } = run;
      // The hot loop of a typed read, which is why it does without `within`.
      for (const { name, isSecret, binding } of members) {
        path.push(name);
        run.secret = secret || isSecret;
        setField(struct, name, binding.read(scope, run));
        path.pop();
      }
      run.secret = secret;
      run.node = node;
      return struct;
    },
    write(scope, value, run, needed) {
      const mustShow = needed && (run.defaults !== undefined || !has(scope, run));
      for (const { name, isSecret, binding } of writingOrder) {
        const field = value === REMOVED ? value : fieldOf(value as Record<string, unknown>, name);
        run.within(name, isSecret, () => binding.write(scope, field, run, mustShow));
      }
    },
  };
}

function bindBlock(definition: Definition, names: readonly string[], outer: Site): Binding {
  const slots = claim(outer, outer.keys, names);
  const site = innerSite(outer, true);
  const contents = bindBareContents(definition, site);
  const entryIn = (scope: Scope, run: Reading): number => winnerOf(nodesAt(scope.keys, slots), run);
  const scopeOf = (scope: Scope, entry: number, run: Reading): Scope => {
    const block = entry ? run.model.names.of(entry) : names[0];
    return { ...scope, block, keys: site.keys.group(run, entry ? [entry] : []) };
  };
  return {
    has: (scope, run) => entryIn(scope, run) > 0,
    read(outerScope, run) {
      const [first = 0, second] = nodesAt(outerScope.keys, slots);
      if (second && run.model.names.folded(first) !== run.model.names.folded(second))
        return reportRepeat(first, second, run);
      const entry = entryIn(outerScope, run);
      if (entry) run.visit(entry);
      if (entry && run.model.tree.raw(entry) !== '')
        return run.fail('invalid-value', 'expected a block of indented keys, found a value');
      const scope = scopeOf(outerScope, entry, run);
      checkScope(site, scope, run);
      return contents.read(scope, run);
    },
    write(scope, value, run, needed) {
      const entry = entryIn(scope, run);
      if (entry && run.model.tree.raw(entry) !== '')
        throw new Refusal('invalid-value', 'this key has a value, so it is no block; delete it first', entry);
      const isOwn = scope.headers.includes(run.model.tree.parent(entry));
      if (value === REMOVED) return isOwn ? removeEntry(run.model, entry, false) : undefined;
      contents.write(scopeOf(scope, entry, run), value, run, needed);
      const added = run.docs && !entry && run.model.lookup.own(scope.headers.at(-1) ?? 0, names[0] ?? '');
      if (added && definition.description) writeComment(run.model, added, definition.description);
    },
  };
}
