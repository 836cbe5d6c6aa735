import type { Dialect } from '../../dialect/dialect.js';
import { load } from '../../document/parse.js';
import { coreOf, type Definition } from '../../schema/definition.js';
import { isKey } from '../../schema/forms.js';
import type { Reading, Writing } from '../passes.js';
import { refuse, type Site } from './binding.js';
import { bindContents, bindMember } from './members.js';
import { Namespace } from './namespace.js';
import { checkScope, fileScope } from './scope.js';

/** Where each part of a schema goes in a file of one dialect. */
export interface Layout {
  read(run: Reading): unknown;
  write(value: unknown, run: Writing): void;
}

const layouts = new WeakMap<Definition, WeakMap<Dialect, Layout>>();

/** The site of a whole file, with no name claimed yet. */
export function fileSite(dialect: Dialect): Site {
  const { names } = load('', { dialect });
  const keys = new Namespace('key', (name) => names.foldKey(name));
  const sections = new Namespace('section', (name) => names.foldSection(name));
  return { dialect, names, keys, sections, prefix: '', isBlock: false, taken: new Set(), path: [] };
}

/** The layout of a schema, worked out once. Throws for a shape that INI cannot hold. */
export function layoutOf(definition: Definition, dialect: Dialect): Layout {
  const byDialect = layouts.get(definition) ?? new WeakMap<Dialect, Layout>();
  const known = byDialect.get(dialect);
  if (known) return known;
  const site = fileSite(dialect);
  const name = coreOf(definition).kind === 'array' || isKey(definition) ? definition.rename : undefined;
  if (isKey(definition) && name === undefined) refuse(site, 'a file is no single value; put this in a struct');
  const binding = name === undefined ? bindContents(definition, site) : bindMember(definition, name, site);
  const layout: Layout = {
    read(run) {
      const scope = fileScope(site, run);
      checkScope(site, scope, run);
      return binding.read(scope, run);
    },
    write: (value, run) => binding.write(fileScope(site, run), value, run, false),
  };
  layouts.set(definition, byDialect.set(dialect, layout));
  return layout;
}
