// Finds the names of properties that only the library itself ever sees. A minifier cannot know those, so it keeps them all.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

/** The names that are in no public type and no string, and whose every use the type checker traces to such an object. */
export function internalNames() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  // Schemas also come from other libraries, and from other copies of this one.
  const ownFiles = new Set(fileNames.filter((name) => !name.includes('/src/typed/schema/')));
  const [internal, kept] = [new Set(), publicNames()];

  const isInOwnFile = (node) => ownFiles.has(node.getSourceFile().fileName);

  function note(name, type) {
    // A spread and a computed key name nothing.
    if (name?.text === undefined) return;
    const declarations = (type.isUnion() ? type.types : [type]).flatMap(
      (one) => checker.getApparentType(one).getProperty(name.text)?.declarations ?? [],
    );
    const isOwn = declarations.length > 0 && declarations.every(isInOwnFile);
    (isOwn ? internal : kept).add(name.text);
  }

  function visit(node) {
    if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent)) kept.add(node.text);
    if (ts.isPropertyAccessExpression(node)) note(node.name, checker.getTypeAtLocation(node.expression));
    if (ts.isObjectBindingPattern(node))
      for (const { propertyName, name } of node.elements) note(propertyName ?? name, checker.getTypeAtLocation(node));
    if (ts.isObjectLiteralExpression(node))
      for (const { name } of node.properties)
        note(name, checker.getContextualType(node) ?? checker.getTypeAtLocation(node));
    ts.forEachChild(node, visit);
  }

  // The command is built on its own.
  for (const name of fileNames.filter((one) => !one.includes('/src/cli/'))) visit(program.getSourceFile(name));
  return [...internal].filter((name) => /^\w+$/.test(name) && !kept.has(name));
}

/** The members of the published types. */
function publicNames() {
  const names = new Set();
  function visit(node) {
    if ((ts.isTypeElement(node) || ts.isClassElement(node)) && node.name) names.add(node.name.text);
    ts.forEachChild(node, visit);
  }
  for (const name of readdirSync('dist', { recursive: true }).filter((one) => one.endsWith('.d.cts')))
    visit(ts.createSourceFile(name, readFileSync(`dist/${name}`, 'utf8'), ts.ScriptTarget.Latest));
  return names;
}
