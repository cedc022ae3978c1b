import type { Chunk, Compilation, Module } from "webpack";
import { moduleMatcher } from "./module-matcher";
import type { ChunkRule } from "./options";
import { chunksInScope } from "./rule-scope";

/** The modules that move into a planned chunk, and the chunks that they move out of. */
export interface PlannedChunk {
  modules: Set<Module>;
  sources: Set<Chunk>;
}

interface Assignment {
  byChunkName: Map<string, PlannedChunk>;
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
  const byChunkName = new Map<string, PlannedChunk>();
  const usedRules = new Set<ChunkRule>();
  const compiledRules = rules.map((rule) => {
    const planned = byChunkName.get(rule.name) ?? { modules: new Set(), sources: new Set() };
    byChunkName.set(rule.name, planned);
    const matches = moduleMatcher(rule, compilation.compiler.context);
    return { rule, planned, matches, scope: chunksInScope(compilation, rule) };
  });
  for (const module of compilation.modules) {
    let remaining = [...compilation.chunkGraph.getModuleChunksIterable(module)];
    for (const { rule, planned, matches, scope } of compiledRules) {
      const sources = remaining.filter((chunk) => scope.has(chunk));
      if (sources.length < (rule.minChunks ?? 1) || !matches(module)) continue;
      usedRules.add(rule);
      planned.modules.add(module);
      for (const chunk of sources) planned.sources.add(chunk);
      remaining = remaining.filter((chunk) => !scope.has(chunk));
    }
  }
  return { byChunkName, usedRules };
}
