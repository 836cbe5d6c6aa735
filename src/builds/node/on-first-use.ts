// Stands in for what a file exports, until that is first used.

/** Remembers what `load` gives. */
export function once<Part>(load: () => Part): () => Part {
  let part: Part | undefined;
  return () => {
    part ??= load();
    return part;
  };
}

/** The functions of a part, each of which loads it when called. */
export function functionsOf<Part extends object>(load: () => Part): Part {
  const functionNamed =
    (name: PropertyKey): unknown =>
    (...args: unknown[]) =>
      (Reflect.get(load(), name) as (...args: unknown[]) => unknown)(...args);
  return new Proxy({} as Part, { get: (_, name) => functionNamed(name) });
}

/** An object that loads its members when any is looked at. */
export function objectOf<Members extends object>(load: () => Members): Members {
  const filled = (target: Members): Members =>
    Reflect.ownKeys(target).length ? target : Object.assign(target, load());
  return new Proxy({} as Members, {
    get: (target, name) => Reflect.get(filled(target), name),
    has: (target, name) => Reflect.has(filled(target), name),
    ownKeys: (target) => Reflect.ownKeys(filled(target)),
  });
}
