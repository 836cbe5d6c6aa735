import { blockingDiagnostics } from '../document/check/diagnostics.js';
import { issueAt, labelled, pathOf, safeKey } from '../document/report/place-issue.js';
import type { Model } from '../document/state/model.js';
import { IniError } from '../error/ini-error.js';
import type { Issue } from '../error/issue.js';
import { type Definition, holdsSecret } from '../schema/definition.js';
import { formatPath, issueOf, type ValueIssue } from '../schema/value-context.js';
import { Kind } from '../syntax/line.js';
import { ROOT, type Row } from '../syntax/tree.js';
import { ReadContext } from './contexts.js';
import type { Draft } from './update/draft.js';

/** Runs a typed read, and throws one error with every issue of the text and of its values, in file order. */
export function readOrThrow(
  model: Model,
  definition: Definition,
  read: (context: ReadContext) => unknown,
  draft?: Draft,
): unknown {
  const context = new ReadContext(model);
  context.draft = draft;
  const value = read(context);
  const secret = holdsSecret(definition);
  const syntax = blockingDiagnostics(model, secret);
  if (context.count === 0 && syntax.length === 0) return value;

  // A foreign validator knows paths and not lines. Only now is it worth recording which is which.
  const traced = new ReadContext(model);
  traced.trace = new Map();
  if (context.issues.some(({ isForeign }) => isForeign)) read(traced);
  const issues = context.issues.map((issue) =>
    placed(model, { ...issue, row: tracedRow(issue, traced.trace) }, secret),
  );
  const isNew = (issue: Issue): boolean => !syntax.some(({ line, code }) => line === issue.line && code === issue.code);
  throw new IniError([...syntax, ...issues.filter(isNew)].sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0)));
}

/** A issue as an issue with its line, column and excerpt. With `mayBeSecret`, only a value known to be harmless shows. */
export function placed(model: Model, issue: ValueIssue, mayBeSecret: boolean): Issue {
  const { tree } = model;
  const { code, message, path, row, isAboutName } = issue;
  const unplaced = { ...issueOf(issue), source: model.source };
  if (row <= ROOT || !tree.isAttached(row)) {
    return {
      ...unplaced,
      ...(issue.label?.some(Boolean) && { message: labelled(issue.label, message) }),
      ...model.positionAt(0),
    };
  }
  const isHeader = tree.kind(row) === Kind.Header;
  const safePath = path.map((step) =>
    tree.kind(row) === Kind.Entry && step === model.names.of(row) ? safeKey(model, row) : step,
  );
  const part = isAboutName || isHeader ? 'name' : 'value';
  const secret = issue.secret || (mayBeSecret && (isAboutName === true || issue.isForeign === true));
  // A complaint about a key that is absent has only the header to point at, so it names the key itself.
  const detail =
    isHeader && issue.isForeign && typeof path.at(-1) === 'string' && !tree.name(row).includes(String(path.at(-1)))
      ? `${formatPath(path.slice(-1))}: `
      : '';
  return {
    ...unplaced,
    ...issueAt(model, row, code, detail + message, { part, secret, path: issue.label ?? pathOf(model, row) }),
    path: safePath,
  };
}

function tracedRow({ isForeign, path, row }: ValueIssue, trace?: Map<string, Row>): Row {
  for (let length = isForeign ? path.length : -1; length >= 0; length--) {
    const found = trace?.get(JSON.stringify(path.slice(0, length)));
    if (found) return found;
  }
  return row;
}
