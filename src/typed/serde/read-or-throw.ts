// Turns the issues of a typed read into one error.
import { PARSE_OPTIONS } from '../../core/api/parse.js';
import type { CoreParseOptions } from '../../core/model/types.js';
import { checkOptions, IniError, invalidArgument, type Issue } from '../../error/index.js';
import { labelled, NONE, ROOT, type DocumentReader, type Row } from '../access/typed-access.js';
import { formatPath, holdsSecret, issueOf, type Definition, type ValueIssue } from '../schema/index.js';
import { ReadContext } from './contexts.js';

type Read = (context: ReadContext) => unknown;

/** What a caller may set for one read. */
export interface ReadSettings {
  readonly draft?: ReadContext['draft'];
  readonly unknown?: ReadContext['unknown'] | 'ignore';
}

/** The options of the functions that read through a schema. */
export interface CoreReadOptions extends CoreParseOptions {
  /**
   * What becomes of keys and sections that the schema does not name. By default, only a near miss of an absent field is an error.
   * With `'error'` each one is, and with `'ignore'` none.
   */
  readonly unknown?: 'error' | 'ignore' | undefined;
}

/** Checks the options of a read that throws. */
export function settingsOf(options: Partial<CoreReadOptions>): ReadSettings {
  const { unknown } = checkOptions(options, [...PARSE_OPTIONS, 'unknown']);
  if (unknown !== undefined && unknown !== 'error' && unknown !== 'ignore')
    throw invalidArgument("unknown must be 'error' or 'ignore', or for validate also 'warn'");
  return { unknown };
}

/** Runs a typed read, and throws one error with every issue of the text and of its values, in file order. */
export function readOrThrow(document: DocumentReader, definition: Definition, read: Read, settings?: ReadSettings) {
  const { draft, unknown } = settings ?? {};
  const context = new ReadContext(document);
  context.draft = draft;
  context.unknown = unknown === 'ignore' ? undefined : unknown;
  context.ignoresUnknown = unknown === 'ignore';
  if (unknown === undefined) context.nearMisses = new Set();
  const value = read(context);
  const secret = holdsSecret(definition);
  const blocking = document.blockingDiagnostics(secret);
  if (context.count === 0 && blocking.length === 0) return value;

  // A foreign validator knows paths and not lines. Only now is it worth recording which is which.
  const traced = new ReadContext(document);
  traced.trace = new Map();
  if (context.issues.some(({ isForeign }) => isForeign)) read(traced);
  // The issue of a required field names its near miss already.
  const missing = new Set(context.issues.filter(({ code }) => code.startsWith('missing-')).map(({ row }) => row));
  const isRepeat = ({ code, row }: ValueIssue): boolean =>
    context.nearMisses?.has(row) === true && code.startsWith('unknown-') && missing.has(row);
  const issues = context.issues
    .filter((issue) => !isRepeat(issue))
    .map((issue) => withLineAndExcerpt(document, { ...issue, row: tracedRow(issue, traced.trace) }, secret));
  const isNew = (issue: Issue): boolean =>
    !blocking.some(({ source, line, code }) => source === issue.source && line === issue.line && code === issue.code);
  throw new IniError([...blocking, ...issues.filter(isNew)].sort(inFileOrder(document)));
}

/** Compares issues by their layer, and then by their place. */
export function inFileOrder({ sources }: DocumentReader): (a: Issue, b: Issue) => number {
  return (a, b) => sources.indexOf(a.source) - sources.indexOf(b.source) || (a.offset ?? 0) - (b.offset ?? 0);
}

/** Gives an issue its line, column and excerpt. With `mayBeSecret`, only a value known to be harmless shows. */
export function withLineAndExcerpt(document: DocumentReader, issue: ValueIssue, mayBeSecret: boolean): Issue {
  const { code, message, path, row, label, isAboutName = false, isForeign = false } = issue;
  const unplaced = { ...issueOf(issue), source: document.source };
  const named = label?.some(Boolean) && { message: labelled(label, message) };
  if (row <= ROOT || !document.has(row)) return { ...unplaced, ...named, ...document.position(NONE) };

  const isHeader = document.headerOf(row) === row;
  const name = document.name(row);
  const last = path.at(-1);
  // A complaint about a key that is absent has only the header to point at, so it names the key itself.
  const detail =
    isHeader && isForeign && typeof last === 'string' && !name.includes(last) ? `${formatPath([last])}: ` : '';
  const secret = issue.secret || (mayBeSecret && (isAboutName || isForeign));
  const part = isAboutName || isHeader ? 'name' : 'value';
  const safePath = path.map((step) => (!isHeader && step === name ? document.safeName(row, secret) : step));
  return {
    ...unplaced,
    ...document.issueAt(row, code, detail + message, { part, secret, path: label }),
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
