// The project's own rules for ESLint.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

const RELATIVE_IMPORT = /^(?:import|export) (?:[^;]*? from )?'(\.[^']*)';/gm;
const importsByFile = new Map();

const targetOf = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, '.ts'));

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    importsByFile.set(
      file,
      [...text.matchAll(RELATIVE_IMPORT)].map(([, specifier]) => targetOf(file, specifier)),
    );
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainOfImports(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** The usual plugins pass over imports of types, though a circle of those is as hard to read. */
const noImportCircle = {
  create: (context) => ({
    ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/^\\./]'(node) {
      const chain = chainOfImports(targetOf(context.filename, node.source.value), context.filename);
      if (chain)
        context.report({
          node,
          message: `This closes a circle: ${chain.map((file) => relative('.', file)).join(' -> ')}`,
        });
    },
  }),
};

const openingLine = {
  create: (context) => ({
    Program(node) {
      if (!/^(?:#!.*\n)?\/\/ \S.*\.\n(?!\/\/)/.test(context.sourceCode.text))
        context.report({ node, message: "Open the file with one line of comment that says the file's job." });
    },
  }),
};

export default { rules: { 'no-import-circle': noImportCircle, 'opening-line': openingLine } };
