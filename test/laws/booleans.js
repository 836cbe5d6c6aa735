// How the boolean `true` is spelled, said without the library's code.

const pairsOf = (doc) => doc.dialect.scalars.booleans.split(' ').map((pair) => pair.split('/'));

/** Gives `'true'` for each of the dialect's words for it, and any other text as it is. */
export const foldTrue = (doc, text) =>
  pairsOf(doc).some(([word]) => word.toLowerCase() === text?.toLowerCase()) ? 'true' : text;

/** The word that `true` becomes over an old value: the one of the same pair, or else the dialect's first. */
export function trueOver(doc, old) {
  const [word] =
    pairsOf(doc).find((pair) => pair.some((one) => one.toLowerCase() === old?.toLowerCase())) ?? pairsOf(doc)[0];
  // setuptools reads `on` as false.
  return doc.dialect.name === 'setuptools' && word === 'on' ? 'true' : word.toLowerCase();
}
