// Checks for repeated keys and sections.
import type { Dialect } from '../../syntax/dialect/index.js';
import { ROOT, type Model, type Report, type Row } from '../model/index.js';
import { isBrokenHeader } from '../model/stray-keys.js';

/** What becomes of a repeated key and of a repeated section, if that is worth saying. */
export function repeatOutcomes(dialect: Dialect, thorough: boolean): { keys?: string; sections?: string } {
  function outcomeOf(rule: string, usual: string): string | undefined {
    if (rule === 'error') return `${dialect.reader} refuses that`;
    if (!thorough) return undefined;
    return rule !== usual ? `only the ${rule} counts` : dialect.advise && 'only some readers allow that';
  }
  return { keys: outcomeOf(dialect.duplicates, 'last'), sections: outcomeOf(dialect.duplicateSections, 'merge') };
}

/** Reports repeated keys and sections where they matter. Gives the check to call with each statement in turn. */
export function repeatChecks(model: Model, thorough: boolean, report: Report): (row: Row, section: string) => void {
  const headers = new Map<string, Row>();
  const identities = new Map<string, Row>();
  /** Where each key was last seen. All default sections count as one, which goes by 0. */
  const keys = new Map<string, { row: Row; header: Row }>();
  const defaults: typeof keys = new Map();
  let header = ROOT;

  const { keys: keyOutcome, sections: sectionOutcome } = repeatOutcomes(model.rules, thorough);

  function repeated(row: Row, first: Row, what: 'key' | 'section', outcome: string, isError: boolean): void {
    const { line } = model.positionAt(model.offsetOf(first));
    const message = `this ${what} is also on line ${line}, and ${outcome}`;
    report(isError ? 'error' : 'warning', row, `duplicate-${what}`, message);
  }

  function checkKey(row: Row, outcome: string): void {
    const seen = header ? keys : defaults;
    const { folded } = model.names.key(row);
    const earlier = seen.get(folded);
    if (!earlier) return void seen.set(folded, { row, header });
    if (earlier.header === header) {
      const isSpelledAlike =
        !model.rules.rulesIn || model.names.key(earlier.row).listed === model.names.key(row).listed;
      if (isSpelledAlike) return repeated(row, earlier.row, 'key', outcome, model.rules.duplicates === 'error');
      const { line } = model.positionAt(model.offsetOf(earlier.row));
      report('warning', row, 'duplicate-key', `line ${line} has another spelling of this key, and only one counts`);
    }
    earlier.row = row;
    earlier.header = header;
  }

  function checkHeader(row: Row, section: string, outcome: string): void {
    const folded = model.names.foldSection(section);
    const earlier = headers.get(folded);
    if (earlier) return repeated(row, earlier, 'section', outcome, model.rules.duplicateSections === 'error');
    headers.set(folded, row);
    const identity = thorough ? model.rules.sectionIdentity?.(section) : undefined;
    if (identity === undefined) return;
    const rival = identities.get(identity);
    if (rival) repeated(row, rival, 'section', 'only one of the two spellings counts', false);
    else identities.set(identity, row);
  }

  return (row, section) => {
    if (model.isEntry(row)) return keyOutcome === undefined ? undefined : checkKey(row, keyOutcome);
    // The keys under a broken header are no repeats of those above it, unless the reader skips that line.
    if (isBrokenHeader(model, row) && !model.rules.skipsBadLines) header = row;
    if (!model.isHeader(row)) return;
    header = section === model.rules.defaultSection ? 0 : row;
    if (header && sectionOutcome) checkHeader(row, section, sectionOutcome);
  };
}
