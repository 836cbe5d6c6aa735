import type { Model } from '../document/model.js';
import { obstacles } from '../document/report/diagnostics.js';
import { issueAt, labelled, pathOf, safeKey } from '../document/report/issues.js';
import { IniError } from '../error/ini-error.js';
import type { Issue } from '../error/issue.js';
import { holdsSecret, type Definition } from '../schema/definition.js';
import { formatPath, issueOf, type Finding } from '../schema/run.js';
import { Kind } from '../syntax/line.js';
import { ROOT, type Node } from '../syntax/tree.js';
import type { Draft } from './draft.js';
import { Reading } from './passes.js';

/** Runs a typed read, and throws one error with every fault of the text and of its values, in file order. */
export function readOrThrow(
  model: Model,
  definition: Definition,
  read: (run: Reading) => unknown,
  draft?: Draft,
): unknown {
  const run = new Reading(model);
  run.draft = draft;
  const value = read(run);
  const secret = holdsSecret(definition);
  const syntax = obstacles(model, secret);
  if (run.count === 0 && syntax.length === 0) return value;

  // A foreign validator knows paths and not lines. Only now is it worth recording which is which.
  const traced = new Reading(model);
  traced.trace = new Map();
  if (run.findings.some(({ isForeign }) => isForeign)) read(traced);
  const issues = run.findings.map((finding) =>
    placed(model, { ...finding, node: tracedNode(finding, traced.trace) }, secret),
  );
  const isNew = (issue: Issue): boolean => !syntax.some(({ line, code }) => line === issue.line && code === issue.code);
  throw new IniError([...syntax, ...issues.filter(isNew)].sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0)));
}

/** A finding as an issue with its line, column and excerpt. With `mayBeSecret`, only a value known to be harmless shows. */
export function placed(model: Model, finding: Finding, mayBeSecret: boolean): Issue {
  const { tree } = model;
  const { code, message, path, node, isAboutName } = finding;
  const unplaced = { ...issueOf(finding), source: model.source };
  if (node <= ROOT || !tree.isAttached(node)) {
    return {
      ...unplaced,
      ...(finding.label?.some(Boolean) && { message: labelled(finding.label, message) }),
      ...model.positionAt(0),
    };
  }
  const isHeader = tree.kind(node) === Kind.Header;
  const safePath = path.map((step) =>
    tree.kind(node) === Kind.Entry && step === model.names.of(node) ? safeKey(model, node) : step,
  );
  const part = isAboutName || isHeader ? 'name' : 'value';
  const secret = finding.secret || (mayBeSecret && (isAboutName === true || finding.isForeign === true));
  // A complaint about a key that is absent has only the header to point at, so it names the key itself.
  const detail =
    isHeader && finding.isForeign && typeof path.at(-1) === 'string' && !tree.name(node).includes(String(path.at(-1)))
      ? `${formatPath(path.slice(-1))}: `
      : '';
  return {
    ...unplaced,
    ...issueAt(model, node, code, detail + message, { part, secret, path: finding.label ?? pathOf(model, node) }),
    path: safePath,
  };
}

function tracedNode({ isForeign, path, node }: Finding, trace?: Map<string, Node>): Node {
  for (let length = isForeign ? path.length : -1; length >= 0; length--) {
    const found = trace?.get(JSON.stringify(path.slice(0, length)));
    if (found) return found;
  }
  return node;
}
