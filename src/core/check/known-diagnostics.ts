// Keeps the diagnostics, and spares a clean document the full check after a small edit.
import type { Diagnostic } from '../../error/index.js';
import { Cache, Kind, NONE, ROOT, withoutEol, type Level, type Place, type Row } from '../model/index.js';
import { diagnose, reportLine } from './diagnostics.js';
import { repeatOutcomes } from './duplicates.js';

/** After this many changes, checking the whole text costs no more. */
const MAX_CHANGES = 1000;

/** The diagnostics of a document. */
export class KnownDiagnostics extends Cache {
  #found: readonly Diagnostic[] | undefined;
  /** The statements at or next to the changes since `#found` was empty. */
  readonly #suspects = new Set<Row>();

  get current(): readonly Diagnostic[] {
    const { model } = this;
    if ([...this.#suspects].some((row) => model.isAttached(row) && this.#mayHaveIssue(row))) this.#found = undefined;
    this.#suspects.clear();
    this.#found ??= diagnose(model, true);
    return this.#found;
  }

  override notice(row: Row): void {
    const { model } = this;
    const isKey = model.kindOf(row) > Kind.Header;
    // Another value may refer to this one, and another name may clash with it.
    const { interpolation } = model.hooks;
    const keys = isKey ? [model.entryOf(row)] : model.childrenOf(row);
    const isReferred = keys.some((key) => interpolation?.isReferredTo(model, model.nameOf(key)));
    const reachesFar =
      isReferred || (model.isStatement(row) && (model.rules.checkName ?? model.rulesAt(row)?.checkName));
    if (this.#found?.length !== 0 || reachesFar || this.#suspects.size > MAX_CHANGES) this.#found = undefined;
    if (!this.#found) return;
    const statement = model.statementAtOrAbove(row);
    const above = isKey ? model.statementBefore(row) : statement;
    for (const other of [row, above, model.statementAfter(statement), ...model.childrenOf(row)])
      this.#suspects.add(other);
  }

  /** May say yes too often, but never no wrongly. */
  #mayHaveIssue(row: Row): boolean {
    const { model } = this;
    const kind = model.kindOf(row);
    if (!model.lineAfter(model.lineAfter(ROOT))) return true;
    if (row === ROOT) return false;
    const text = withoutEol(model.textOf(row));
    const mindsCr = !model.rules.loneCrEndsLine || model.rules.blocks;
    if (/[^\t -~]|[ \t]$/.test(text) || (mindsCr && model.textOf(row).endsWith('\r'))) return true;
    if (model.hooks.interpolation && /[%$]/.test(text)) return true;
    if (model.isStatement(row) && (model.spanAt(row) || (model.mayJoinLines() && text.endsWith('\\')))) return true;
    const section = model.sectionAt(row);
    const isRepeat = (place: Place, key: string): boolean =>
      model.lookup.own(place, key, 'first') !== model.lookup.own(place, key, 'last');
    const { keys, sections } = repeatOutcomes(model.rules, true);
    const place = section === model.rules.defaultSection ? section : model.headerOf(row);
    if (kind === Kind.Entry && keys && isRepeat(place, model.names.of(row))) return true;
    if (kind === Kind.Header && sections && model.lookup.namesake(section, 'first') !== model.lookup.namesake(section))
      return true;
    if (kind === Kind.Header && section.includes(' ') && model.lookup.hasSection(section.replace(/^\S+ /, '')))
      return true;
    const levels: Level[] = [];
    const entry = model.isStatement(row) ? model.entryOf(row) : NONE;
    for (const line of [row, entry || row]) {
      const nested = model.isContinuation(line) && model.lookup.isBlock(entry);
      reportLine(model, line, { section, nested }, true, (level) => levels.push(level));
    }
    return levels.length > 0;
  }
}
