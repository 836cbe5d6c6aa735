// Breaks the editing code in one place at a time, in a copy of the project, and counts how often the tests notice.
// The mutants are all negated conditions and all dropped calls. MUTANTS says how many to try, and SEED which.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';

const FOLDERS = ['core/edit', 'core/splice', 'core/value', 'lists'].map((name) => `src/${name}`);
const TESTS = ['document', 'serde', 'laws/edits', 'laws/typed', 'aws/profiles'];

function mutantsOf(file) {
  const text = readFileSync(file, 'utf8');
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const mutants = [];
  const add = (node, what, replacement) =>
    mutants.push({
      file,
      name: `${file}:${source.getLineAndCharacterOfPosition(node.getStart()).line + 1} ${what} ${node.getText().split('\n')[0]}`,
      text: text.slice(0, node.getStart()) + replacement + text.slice(node.end),
    });
  (function visit(node) {
    const condition = ts.isIfStatement(node) ? node.expression : ts.isConditionalExpression(node) && node.condition;
    if (condition) add(condition, 'negates', `!(${condition.getText()})`);
    if (ts.isExpressionStatement(node) && ts.isCallExpression(node.expression)) add(node, 'drops', ';');
    ts.forEachChild(node, visit);
  })(source);
  return mutants;
}

const all = FOLDERS.flatMap((folder) => readdirSync(folder).flatMap((name) => mutantsOf(join(folder, name))));
const count = Math.min(Number(process.env.MUTANTS ?? 100), all.length);
const [chosen] = fc.sample(fc.shuffledSubarray(all, { minLength: count, maxLength: count }), {
  seed: Number(process.env.SEED ?? 1),
  numRuns: 1,
});

const copy = mkdtempSync(join(tmpdir(), 'inikeep-mutants-'));
for (const name of ['src', 'test', 'package.json', 'tsconfig.json'])
  cpSync(name, join(copy, name), { recursive: true });
symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
const passes = () =>
  TESTS.every((pattern) => {
    const args = ['--import', 'tsx', 'node_modules/uvu/bin.js', 'test', `^${pattern}.*\\.test\\.js$`, '--bail'];
    return (
      spawnSync(process.execPath, args, { cwd: copy, timeout: 90_000, env: { ...process.env, SEED: '1' } }).status === 0
    );
  });

if (!passes()) throw new Error('the tests fail without any mutant');
const survivors = chosen.filter(({ file, name, text }) => {
  const original = readFileSync(join(copy, file));
  writeFileSync(join(copy, file), text);
  const survives = passes();
  writeFileSync(join(copy, file), original);
  if (survives) console.log(`survived: ${name}`);
  return survives;
});
rmSync(copy, { recursive: true });
console.log(`The tests noticed ${count - survivors.length} of ${count} mutants, drawn from ${all.length}.`);
