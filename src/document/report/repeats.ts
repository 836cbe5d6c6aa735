import { Kind } from '../../syntax/line.js';
import { ROOT, type Node } from '../../syntax/tree.js';
import type { Model } from '../model.js';
import type { Report } from './diagnostics.js';

/** Reports repeated keys and sections where they matter. Gives the check to call with each header and entry in turn. */
export function repeatChecks(model: Model, thorough: boolean, report: Report): (node: Node, section: string) => void {
  const { tree, names, dialect } = model;
  const { defaultSection } = dialect;
  const { owner, advise, sectionIdentity } = dialect.syntax;
  const headers = new Map<string, Node>();
  const identities = new Map<string, Node>();
  /** Where each key was last seen. All default sections count as one, which goes by 0. */
  const keys = new Map<string, { node: Node; header: Node }>();
  const defaults: typeof keys = new Map();
  let header = ROOT;

  /** What becomes of a repeat, if that is worth saying. */
  function outcomeOf(rule: string, usual: string): string | undefined {
    if (rule === 'error') return `${owner} refuses that`;
    if (!thorough) return undefined;
    return rule !== usual ? `only the ${rule} counts` : advise && 'only some readers allow that';
  }
  const keyOutcome = outcomeOf(dialect.duplicates, 'last');
  const sectionOutcome = outcomeOf(dialect.duplicateSections, 'merge');

  function repeated(node: Node, first: Node, what: 'key' | 'section', outcome: string, isError: boolean): void {
    const { line } = model.positionAt(model.offsetOf(first));
    report(
      isError ? 'error' : 'warning',
      node,
      `duplicate-${what}`,
      `this ${what} is also on line ${line}, and ${outcome}`,
    );
  }

  function checkKey(node: Node, outcome: string): void {
    const seen = header ? keys : defaults;
    const { folded } = names.key(node);
    const earlier = seen.get(folded);
    if (!earlier) return void seen.set(folded, { node, header });
    if (earlier.header === header) return repeated(node, earlier.node, 'key', outcome, dialect.duplicates === 'error');
    earlier.node = node;
    earlier.header = header;
  }

  function checkHeader(node: Node, section: string, outcome: string): void {
    const folded = names.foldSection(section);
    const earlier = headers.get(folded);
    if (earlier) return repeated(node, earlier, 'section', outcome, dialect.duplicateSections === 'error');
    headers.set(folded, node);
    const identity = thorough ? sectionIdentity?.(section) : undefined;
    if (identity === undefined) return;
    const rival = identities.get(identity);
    if (rival) repeated(node, rival, 'section', 'only one of the two spellings counts', false);
    else identities.set(identity, node);
  }

  return (node, section) => {
    if (tree.kind(node) === Kind.Entry) return keyOutcome === undefined ? undefined : checkKey(node, keyOutcome);
    header = section === defaultSection ? 0 : node;
    if (header && sectionOutcome) checkHeader(node, section, sectionOutcome);
  };
}
