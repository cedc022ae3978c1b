import type { Chunk, Compilation, Module } from "webpack";
import { moduleMatcher } from "./module-matcher";
import type { ChunkRule } from "./options";
import { chunksInScope } from "./rule-scope";

/** What a planned chunk takes, and from where. */
export interface Intake {
  modules: Set<Module>;
  sources: Set<Chunk>;
}

export interface Assignment {
  byChunkName: Map<string, Intake>;
  usedRules: Set<ChunkRule>;
}

/**
 * Gives each copy of a module to the first rule that matches it. With
 *
 *     [{ name: "tools", path: "lib", entries: ["admin"] }, { name: "vendor", path: "lib" }]
 *
 * the copy of lib/a.js in admin goes to tools, and the copy in any other entry goes to vendor.
 */
export function assignModules(compilation: Compilation, rules: ChunkRule[]): Assignment {
  const byChunkName = new Map<string, Intake>();
  const usedRules = new Set<ChunkRule>();
  const takers = rules.map((rule) => {
    const intake = byChunkName.get(rule.name) ?? { modules: new Set(), sources: new Set() };
    byChunkName.set(rule.name, intake);
    const matches = moduleMatcher(rule, compilation.compiler.context);
    return { rule, intake, matches, scope: chunksInScope(compilation, rule) };
  });
  for (const module of compilation.modules) {
    let left = [...compilation.chunkGraph.getModuleChunksIterable(module)];
    for (const { rule, intake, matches, scope } of takers) {
      const sources = left.filter((chunk) => scope.has(chunk));
      if (sources.length < (rule.minChunks ?? 1) || !matches(module)) continue;
      usedRules.add(rule);
      intake.modules.add(module);
      for (const chunk of sources) intake.sources.add(chunk);
      left = left.filter((chunk) => !scope.has(chunk));
    }
  }
  return { byChunkName, usedRules };
}
