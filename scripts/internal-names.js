// Finds the names of properties that only the library itself ever sees. A minifier cannot know those, so it keeps them all.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

/** The objects of the other folders reach Node, other libraries, or another copy of this one. */
const OWN_OBJECTS = /\/src\/(?:syntax|core|dialects|lists|jobs|main|typed\/(?:access|serde))\//;

/** The names that are in no public type and no string, and whose every use the type checker traces to such an object. */
export function internalNames() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const [internal, kept] = [new Set(), publicWords()];

  function note(name, type) {
    // A spread and a computed key name nothing.
    if (name?.text === undefined) return;
    const declarations = (type.isUnion() ? type.types : [type]).flatMap(
      (one) => checker.getApparentType(one).getProperty(name.text)?.declarations ?? [],
    );
    const isOwn =
      declarations.length > 0 && declarations.every((one) => OWN_OBJECTS.test(one.getSourceFile().fileName));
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

  for (const name of fileNames) visit(program.getSourceFile(name));
  return [...internal].filter((name) => /^\w+$/.test(name) && !kept.has(name));
}

function publicWords() {
  const files = readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.d.cts'));
  const types = files.map((name) => readFileSync(`dist/${name}`, 'utf8')).join('\n');
  return new Set(types.replace(/\/\*[^]*?\*\//g, '').match(/\w+/g));
}
