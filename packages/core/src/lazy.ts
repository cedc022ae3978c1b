/**
 * The exports of a file that is loaded when one of them is first used. Loading all of Decant's files
 * would take a small build a tenth of its time, and most builds need only half of them.
 */
export function lazy<Exports extends object>(load: () => Exports): Exports {
  let loaded: Exports | undefined;
  return new Proxy({} as Exports, {
    get(_, name) {
      loaded ??= load();
      return loaded[name as keyof Exports];
    },
  });
}
