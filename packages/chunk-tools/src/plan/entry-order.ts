import type { Compilation, Module } from "webpack";
import { moduleMatcher } from "./module-matcher";
import type { ChunkRule } from "./options";
import { coversEntry } from "./rule-scope";

/**
 * Makes each entry depend on the one before it. webpack then leaves out of an entry what an earlier
 * one holds, and gives them all the first one's runtime.
 */
export function chainEntries(compilation: Compilation, names: string[], runtime?: string): void {
  let previous: string | undefined;
  for (const name of names) {
    const options = compilation.entries.get(name)?.options;
    if (!options) continue;
    if (previous) options.dependOn = [...new Set([...(options.dependOn ?? []), previous])];
    // `optimization.runtimeChunk` has set `runtime`, which would add a file to the cascade.
    options.runtime = options.dependOn ? undefined : runtime;
    previous = name;
  }
}

/** An entry, and the entries that it depends on directly or through others. */
function withDependencies({ entries }: Compilation, name: string): Set<string> {
  const names = new Set([name]);
  for (const each of names) {
    for (const other of entries.get(each)?.options.dependOn ?? []) names.add(other);
  }
  return names;
}

/** Every module that an entry imports, directly or not, lazily or not. */
function modulesOfEntry({ entries, moduleGraph }: Compilation, name: string): Set<Module> {
  const { dependencies } = entries.get(name)!;
  const modules = new Set(dependencies.flatMap((item) => moduleGraph.getModule(item) ?? []));
  for (const module of modules) {
    for (const { module: imported, weak } of moduleGraph.getOutgoingConnections(module)) {
      if (imported && !weak) modules.add(imported);
    }
  }
  return modules;
}

/**
 * Lets a rule fill the chunk of an entry. With the entries `vendor` and `app`, and the rule
 *
 *     { name: "vendor", path: "node_modules" }
 *
 * app's packages move into vendor.js. webpack allows that only if app depends on vendor, so this
 * gives app `dependOn: "vendor"`. An entry that has a `dependOn` keeps it as it is.
 */
export function dependOnFilledEntries(compilation: Compilation, rules: ChunkRule[]): void {
  const { entries, compiler } = compilation;
  for (const rule of rules.filter(({ name }) => entries.has(name))) {
    const loadedEarlier = withDependencies(compilation, rule.name);
    const rulesSoFar = rules.slice(0, rules.indexOf(rule) + 1);
    for (const [name, { options }] of entries) {
      if (options.dependOn || loadedEarlier.has(name) || !coversEntry(rule, name)) continue;
      // An earlier rule with `minChunks` may pass a module on, which only the chunks will tell.
      const matchers = rulesSoFar
        .filter((each) => each === rule || (coversEntry(each, name) && (each.minChunks ?? 1) === 1))
        .map((each) => moduleMatcher(each, compiler.context));
      const goesToRule = (module: Module): boolean =>
        matchers.findIndex((matches) => matches(module)) === matchers.length - 1;
      if (![...modulesOfEntry(compilation, name)].some(goesToRule)) continue;
      options.dependOn = [rule.name];
      options.runtime = undefined;
    }
  }
}
