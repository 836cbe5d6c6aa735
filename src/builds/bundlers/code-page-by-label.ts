// Keeps the tables of the code pages out of a bundle.

/** Gives the label back, so that the core refuses it and names `codePage`. */
export function codePageByLabel(label: string): string {
  return label;
}
