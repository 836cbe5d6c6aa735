// The project's own rules for ESLint.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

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

const foldersImportedBy = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.ts'))
    .flatMap((name) => importsOf(join(folder, name)).map(dirname));

/** The shortest chain of imports from one file or folder to another, if there is one. */
function chainOfImports(from, to, importedBy) {
  const chains = new Map([[from, [from]]]);
  for (const [path, chain] of chains) {
    if (path === to) return chain;
    for (const next of importedBy(path)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** A rule against each import for which `chainBack` finds a way back from the imported file. */
const againstCircles = (chainBack) => ({
  create: (context) => ({
    ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/^\\./]'(node) {
      const chain = chainBack(targetOf(context.filename, node.source.value), context.filename);
      if (chain)
        context.report({
          node,
          message: `This closes a circle: ${chain.map((path) => relative('.', path)).join(' -> ')}`,
        });
    },
  }),
});

/** The usual plugins pass over imports of types, though a circle of those is as hard to read. */
const noImportCircle = againstCircles((target, file) => chainOfImports(target, file, importsOf));

/** A folder shares its subject with its own subfolders, so only folders that stand side by side count. */
const noFolderCircle = againstCircles((target, file) => {
  const [from, to] = [dirname(target), dirname(file)];
  const isBeside = (folder) => dirname(folder) === dirname(to);
  return (
    from !== to && isBeside(from) && chainOfImports(from, to, (folder) => foldersImportedBy(folder).filter(isBeside))
  );
});

const openingLine = {
  create: (context) => ({
    Program(node) {
      if (!/^(?:#!.*\n)?\/\/ \S.*\.\n(?!\/\/)/.test(context.sourceCode.text))
        context.report({ node, message: "Open the file with one line of comment that says the file's job." });
    },
  }),
};

export default {
  rules: { 'no-import-circle': noImportCircle, 'no-folder-circle': noFolderCircle, 'opening-line': openingLine },
};
