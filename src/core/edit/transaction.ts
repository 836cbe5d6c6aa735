// Makes an edit all or nothing, and repairs the lines next to it.
import { indentOf, invalidLine, Kind, rawOf, ROOT, type Model, type PendingRepairs, type Row } from '../model/index.js';
import { refusalsAsErrors, type Subject } from '../report/as-errors.js';
import { scanAs } from '../splice/refuse-unreadable.js';
import { closeLine } from '../splice/splice.js';

/** Runs an edit, all or nothing. Gives whether it changed the text. */
export function edit(model: Model, subject: Subject | undefined, action: () => void): boolean {
  const { revision } = model;
  refusalsAsErrors(model, subject, () => {
    const firstLine = model.lineAfter(ROOT);
    const pending: PendingRepairs = { lines: [], statements: [], lostKeys: [], lostSections: [], firstLine };
    model.pending = pending;
    try {
      model.allOrNothing(() => {
        model.hooks.beforeEdit?.(model);
        action();
        for (const line of pending.lines) if (model.isAttached(line)) repairLineEnd(model, line);
        for (const statement of pending.statements) if (model.isAttached(statement)) repairIndent(model, statement);
        for (const [section, key] of pending.lostKeys) model.hooks.interpolation?.checkLoss(model, section, key);
        model.hooks.afterEdit?.(model);
      });
    } finally {
      model.pending = undefined;
    }
  });
  return model.revision !== revision;
}

/** Keeps a line and the one below it apart. */
function repairLineEnd(model: Model, row: Row): void {
  const below = model.lineAfter(row);
  if (!below || model.sharesLine(below)) return;
  if (row === ROOT) {
    if (model.textOf(ROOT) || !model.textOf(below).startsWith('\ufeff')) return;
    throw invalidLine('the file would start with a byte order mark', below);
  }
  closeLine(model, row);
  if (!model.rules.emptyLinesInValues && !model.isStatement(row) && model.isContinuation(below))
    throw invalidLine('a blank line or a comment here would end the value', below);
  // A CR above an LF would make one line end of two.
  const blank = model.textOf(below) === '\n' && model.textOf(row).endsWith('\r') && scanAs(model, Kind.Blank, '\r\n');
  if (blank) model.rewrite(below, blank);
}

/** The indent beyond which a line under `statement` continues a value, if any does. */
export function openIndentAt(model: Model, statement: Row): string | undefined {
  const entry = model.entryOf(statement);
  if (model.rules.continuation !== 'indent' || !entry) return undefined;
  const line = model.lineOf(entry);
  // An ignored key still takes continuation lines; it is the only invalid line with a value.
  return line.kind === Kind.Entry || rawOf(line) !== null ? indentOf(line) : undefined;
}

/** Takes indent away from a statement that would otherwise continue the value above it, and so on downwards. */
function repairIndent(model: Model, statement: Row): void {
  while (statement && !model.isContinuation(statement)) {
    const open = model.depth(statement) > 0 ? openIndentAt(model, model.statementBefore(statement)) : undefined;
    if (model.isHeader(statement) && model.rules.indentedHeaders) return;
    if (open === undefined || model.depth(statement) <= open.length) return;
    const line = scanAs(model, model.kindOf(statement), open + model.textOf(statement).slice(model.depth(statement)));
    if (!line) throw invalidLine('this line would become part of the value above; mend it first', statement);
    model.rewrite(statement, line);
    statement = model.statementAfter(model.lastStatementOf(statement));
  }
}
