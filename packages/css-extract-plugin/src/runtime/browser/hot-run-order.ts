type ModuleId = string | number;

/** What webpack hands to those who intercept the execution of modules. */
interface Execution {
  id: ModuleId;
  module: { children: ModuleId[] };
  factory?(): unknown;
}

/**
 * Notes what each module imports as it runs. The result numbers the modules in the order in which
 * they would finish after a reload and the same tour, which is the order of injected styles.
 */
export function trackRunOrder(
  interceptors: ((execution: Execution) => void)[],
): () => Record<ModuleId, number> {
  var importsOf: Record<ModuleId, ModuleId[] | undefined> = Object.create(null);
  /** The entries and the modules of `import()`s. */
  var roots: ModuleId[] = [];
  var depth = 0;

  interceptors.push(function (execution) {
    var factory = execution.factory;
    if (!factory) return;
    execution.factory = function () {
      if (depth === 0 && !importsOf[execution.id]) roots.push(execution.id);
      depth++;
      try {
        // eslint-disable-next-line prefer-rest-params -- ES5 has none
        return factory!.apply(this, arguments as never);
      } finally {
        depth--;
        // webpack goes on to add lazy imports to this list, and moves accepted ones to its end.
        importsOf[execution.id] = execution.module.children.slice();
      }
    };
  });

  return function () {
    var ranks: Record<ModuleId, number> = Object.create(null);
    var count = 0;
    roots.forEach(function visit(id) {
      if (id in ranks) return;
      ranks[id] = 0;
      (importsOf[id] || []).forEach(visit);
      ranks[id] = ++count;
    });
    return ranks;
  };
}
