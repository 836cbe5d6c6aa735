// The laws that every edit obeys, checked for one edit at a time.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import * as lib from '../../src/index.ts';
import { applyEdits, hasErrors, warns } from '../support/basics.js';
import { readable } from './arguments.js';
import { foldTrue } from './booleans.js';
import { OPERATIONS } from './operations.js';
import { abilitiesOf, ordinaryArguments, ordinaryFile } from './ordinary.js';
import { PlainModel } from './plain-model.js';
import { orRefusal } from './or-refusal.js';

const { IniError, parse, tokenize } = lib;

/** An edit of a value that was left open gives the lines below it back to the file, which examples test. */
export function hasSwallowedLines(doc) {
  const isBroken = ({ code, offset }) =>
    code === 'invalid-value' && /[\r\n]./s.test(doc.nodeAt(offset).toString().trimEnd());
  return doc.dialect.continuation !== 'indent' && doc.diagnostics.some(isBroken);
}

/** Makes one edit and checks it. `argumentsFor` gives its arguments in any document with the same text. */
export function checkEdit(doc, operation, argumentsFor, source) {
  const text = doc.toString();
  const labels = new Map(doc.sections().map((section) => [section, commentsOver(doc, section)]));

  const args = argumentsFor(doc);
  const result = orRefusal(() => operation.run(args));
  if (result === false || (result === true && !operation.moves))
    strictEqual(doc.toString() !== text, result, 'the result tells of a change');
  const before = argumentsFor(parse(text, { dialect: doc.dialect }));
  const model = new PlainModel(before.doc);
  before.occurrences = [before.doc.root, ...before.doc.sections()].flatMap((section) =>
    section.entries().filter((entry) => model.isAt(section, entry, before.name, before.key)),
  );
  if (result instanceof IniError) {
    strictEqual(doc.toString(), text, 'a refused edit changes nothing');
  } else if (!hasSwallowedLines(before.doc)) {
    assertSafe(operation, model, args, before, result, source);
    assertMinimal(operation, args, before);
    if (operation.staying) assertValueKept(operation, args, before);
    assertKeeping(operation, doc, before, labels);
  }
  assertCoherent(doc, source);
  return result;
}

/** Every operation that the dialect allows is done to an ordinary file, and touches no more lines than it must. */
export function checkWilling(dialect, name, index, flag) {
  const operation = OPERATIONS[name];
  if (operation.needs && !abilitiesOf(dialect)[operation.needs]) return;
  const text = (operation.ordinaryText ?? String)(ordinaryFile(dialect, 3));
  const doc = parse(text, { dialect });
  const result = checkEdit(doc, operation, (own) => ordinaryArguments(lib, own, 3, operation)(index, flag), text);
  ok(!(result instanceof IniError), `${name} is refused: ${result?.message}`);
  ok(doc.changed, `${name} does nothing`);
  const lost = text.split('\n').length - commonLength(text.split('\n'), doc.toString().split('\n'));
  ok(lost <= (operation.rewrites ?? 0), `${name} rewrites ${lost} lines`);
}

function assertSafe(operation, model, args, before, result, source) {
  if (operation.means) operation.means(model, before);
  else model.changesOnly(before.name, before.key);
  const writesTrue = [before.value, ...(before.values ?? [])].includes(true);
  model.assertMatches(args.doc, writesTrue ? (text) => foldTrue(args.doc, text) : undefined);
  operation.then?.(withReadable(args), withReadable(before), result);
  // `uncomment` undoes `commentOut` exactly, even if the line was a bad one.
  const restores = operation.revives && hasErrors(parse(source, { dialect: args.doc.dialect }));
  ok(hasErrors(before.doc) || restores || !hasErrors(args.doc), 'the edit made the file invalid');
}

function withReadable(args) {
  const doc = readable(args.doc);
  return {
    ...args,
    doc,
    other: readable(args.other),
    list: args.listIn?.(doc) ?? args.list,
    plain: { ...args.plain, doc },
  };
}

function assertMinimal(operation, args, before) {
  const { doc } = args;
  const free = new Set((operation.about?.(before) ?? []).flatMap((node) => linesWith(before.doc, node)));
  // The comments directly under what is commented out may get a second marker.
  [...before.doc.walk()].forEach((node, index, nodes) => {
    if (operation.marksCommentsUnder && node.kind === 'comment' && free.has(nodes[index - 1])) free.add(node);
  });
  const mayChange = (node) => free.has(node) || (operation.revives && node.kind === 'comment');
  // A line may get a line end, and lose an indent that would make it part of a value.
  const linesOf = (nodes) => nodes.map((node) => node.toTree().written.replaceAll('\x85', ' ').trim()).filter(Boolean);
  const untouched = linesOf([...before.doc.walk()].filter((node) => !mayChange(node)));
  strictEqual(commonLength(untouched, linesOf([...doc.walk()])), untouched.length, 'other lines stay as they are');

  const headOf = (entry) =>
    /^./.test(entry?.raw ?? '') &&
    String(entry).slice(0, entry.tokens().find(({ kind }) => kind === 'value')?.start - entry.tokens()[0].start);
  const entryIn = (one) =>
    operation === OPERATIONS.set ? one.doc.sections(one.name).at(-1)?.entry(one.key) : one.entry;
  const [old, now] = operation.keepsLook && !operation.needs ? [before, args].map((one) => headOf(entryIn(one))) : [];
  if (old && now) strictEqual(now, old, 'the line keeps its look');
  if (operation.isIdempotent && !warns(doc, 'possible-continuation'))
    strictEqual(operation.run(args) || false, false, 'the same edit again changes nothing');
}

/** Inside a value, a line whose meaning stays keeps its bytes, but for a separator. No comment is copied. */
function assertValueKept(operation, after, before) {
  const staying = orRefusal(() => operation.staying(after, before));
  const bare = (line) =>
    (operation.moves || operation.isWhole ? line.trim() : line).replace(/[,;]?([ \t]*(?:#.*)?)[\r\n]*$/, '$1');
  const lines = new Set(
    String(after.doc)
      .split(/\r\n?|\n/)
      .map(bare),
  );
  const used = before.doc.sections(before.name).at(-1)?.entry(before.key);
  for (const line of used?.children.filter(({ kind }) => kind === 'continuation').map(String) ?? []) {
    const text = line.replace(/,?\s*(?:\s#.*)?\s*$/, '').trim();
    const isStaying = Array.isArray(staying) && staying.includes(text);
    const isOnKeyLine = () => after.doc.sections(after.name).at(-1).entry(after.key)?.raw.startsWith(text);
    if (isStaying && /^[\w<.:\s,#]+$/.test(line) && !isOnKeyLine())
      ok(lines.has(bare(line)), `${JSON.stringify(line)} keeps its bytes`);
  }
  const count = (doc, text) => String(doc).split(text).length;
  for (const [comment] of String(before.doc).matchAll(/# (?:inner|\w+ note\d+\.)/g))
    ok(count(after.doc, comment) <= count(before.doc, comment), `${comment} is not copied`);
}

function assertKeeping(operation, doc, before, labels) {
  const droppable = (operation.drops?.(before) ?? []).flatMap((what) => offsetsToDrop(before.doc, what));
  const kept = commentsOf(doc).map(({ text }) => text);
  // The remark of a revived line may move above it.
  const partsOf = (text) =>
    text
      .slice(1)
      .trim()
      .split(/\s+(?=[#;])/);
  // A revived key gets the suffix that its repeats need.
  const withoutSuffix = (text) => String(text).replaceAll(doc.dialect.listSuffix ?? '', '');
  for (const { text, start } of commentsOf(before.doc)) {
    const place = kept.includes(text) ? kept.indexOf(text) : kept.findIndex((other) => other.includes(text));
    // In npm, a comment with no blank before it is the rest of its value.
    if (droppable.includes(start) || (doc.dialect.name === 'npm' && /\S/.test(before.doc.toString().charAt(start - 1))))
      continue;
    if (place >= 0) kept[place] = kept[place].replace(text, '');
    else
      ok(
        operation.revives && partsOf(text).every((part) => withoutSuffix(doc).includes(withoutSuffix(part))),
        `${text} stays`,
      );
  }
  if (!operation.isAboutSections) return;
  for (const section of doc.sections().filter((one) => labels.has(one)))
    for (const line of section.comment?.split('\n') ?? [])
      ok(labels.get(section).includes(line.replace(/^[\s#;]+/, '')), 'no comment passes to another section');
}

/** The text of the comment lines that touch a header from above. */
function commentsOver(doc, section) {
  const nodes = [...doc.walk()];
  const above = nodes.slice(0, nodes.indexOf(section));
  return above.slice(above.findLastIndex(({ kind }) => kind !== 'comment') + 1).join('');
}

function assertCoherent(doc, source) {
  deepStrictEqual(observe(doc), observe(parse(doc.toString(), { dialect: doc.dialect })));
  const changes = doc.edits();
  strictEqual(applyEdits(source, changes), doc.toString());
  ok(changes.every(({ start, end }, index) => start <= end && start > (changes[index - 1]?.end ?? -1)));
  strictEqual(doc.changed, changes.length > 0);
}

/** Everything that a caller can see of a document, but for `disabled`, which remembers what `commentOut` hid. */
function observe(doc) {
  const sections = [doc.root, ...doc.sections()].map((section) => ({
    name: section.name,
    comment: section.comment,
    occurrences: doc.sections(section.name).length,
    entries: section.entries().map((entry) => ({
      ...{ key: entry.key, raw: entry.raw, comment: entry.comment, inlineComment: entry.inlineComment },
      value: answer(() => entry.value),
      own: answer(() => section.getAll(entry.key)),
      all: answer(() => doc.getAll(section.name, entry.key)),
      used: answer(() => doc.get(section.name, entry.key)),
    })),
  }));
  const nodes = [...doc.walk()].map(({ kind, parent, range, target }) => [kind, range, parent.range, target?.range]);
  return { sections, nodes, object: answer(() => doc.toObject()), diagnostics: doc.diagnostics };
}

/** What a read gives, or the message with which it is refused. */
function answer(read) {
  const result = orRefusal(read);
  return result instanceof IniError ? { refused: result.message } : result;
}

/** A node, all that is in it, and the comments that describe any of those. */
function linesWith(doc, node) {
  const isIn = (other) => other !== undefined && (other === node || isIn(other.parent));
  return node ? [...doc.walk()].filter((other) => isIn(other) || isIn(other.target)) : [];
}

/** Where the comments start that go with a node, or only its `inline` ones, or only the `prose` above it. */
function offsetsToDrop(doc, what) {
  const { inline, prose } = what ?? {};
  const isOnItsLines = (node) =>
    node.kind !== 'comment' ||
    /\S/.test(String(doc).slice(node.range.start.offset - node.range.start.column + 1, node.range.start.offset));
  // Over the repeats of a section, such a line names each.
  const mayBeLabel = prose?.kind === 'section' && doc.sections(prose.name).length > 1;
  const ownInLowerCase = doc.dialect.caseSensitiveKeys ? '' : prose?.key?.toLowerCase();
  const isProse = (node) =>
    node.target === prose &&
    node.parent !== prose &&
    (mayBeLabel || !/^[kxy] = v$/.test(node.text.replace(prose.key, '').replace(ownInLowerCase, '')));
  let nodes = linesWith(doc, inline ?? prose ?? what);
  if (inline) nodes = nodes.filter(isOnItsLines);
  if (prose) nodes = nodes.filter(isProse);
  const ownTokens = (node) =>
    node.tokens().filter(({ end }, _, [first]) => end <= first.start + node.toTree().written.length);
  return nodes.flatMap(ownTokens).map(({ start }) => start);
}

function commentsOf(doc) {
  const text = doc.toString();
  const tokens = [...tokenize(text, { dialect: doc.dialect })].filter(({ kind }) => kind === 'comment');
  return tokens.map(({ start, end }) => ({ start, text: text.slice(start, end).trim() }));
}

/** The length of the longest sequence that both lists hold in the same order. */
function commonLength(first, second) {
  let above = [];
  for (const item of first) {
    const row = [0];
    second.forEach((other, at) =>
      row.push(item === other ? (above[at] ?? 0) + 1 : Math.max(row[at], above[at + 1] ?? 0)),
    );
    above = row;
  }
  return above.at(-1) ?? 0;
}
