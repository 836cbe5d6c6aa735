// Finds the names of properties that only the library itself ever sees. A minifier cannot know those, so it keeps them all.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

/**
 * The names that are in no public type and are never given as a string, and whose every use the type checker traces to the
 * library's own objects. Each comes with its holders: the topmost classes that declare it, and `''` for plain objects.
 */
export function internalNames() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  // Schemas also come from other libraries and other copies of this one. In node/, our types also describe Node's objects and stored JSON.
  const ownFiles = new Set(fileNames.filter((name) => !/\/src\/(?:typed\/schema|node)\//.test(name)));
  const [internal, kept] = [new Set(), publicNames()];
  const holders = new Map();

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

  /** Keeps the names that a key may be. If it may be any text, those are all that its object has. */
  function keepSpelled(key, object) {
    const type = checker.getBaseConstraintOfType(checker.getTypeAtLocation(key)) ?? checker.getTypeAtLocation(key);
    for (const one of type.isUnion() ? type.types : [type]) {
      if (one.isStringLiteral()) kept.add(one.value);
      else if (one.flags & ts.TypeFlags.String)
        for (const { name } of checker.getTypeAtLocation(object).getProperties()) kept.add(name);
    }
  }

  function topmost(type) {
    const [base] = checker.getBaseTypes(type.target ?? type);
    return base ? topmost(base) : type.symbol.name;
  }

  function noteHolder({ name }, parent) {
    const holder = ts.isClassLike(parent) ? topmost(checker.getTypeAtLocation(parent)) : '';
    holders.set(name?.text, new Set(holders.get(name?.text)).add(holder));
  }

  function visit(node) {
    if (ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node))
      noteHolder(node, node.parent);
    if (ts.isParameterPropertyDeclaration(node, node.parent)) noteHolder(node, node.parent.parent);
    if (ts.isElementAccessExpression(node)) keepSpelled(node.argumentExpression, node.expression);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword)
      keepSpelled(node.left, node.right);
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
  const names = [...internal].filter((name) => /^\w+$/.test(name) && !kept.has(name));
  return new Map(names.map((name) => [name, [...(holders.get(name) ?? [''])]]));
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
