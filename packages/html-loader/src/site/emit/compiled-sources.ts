import { readFileSync } from "node:fs";
import path from "node:path";
import {
  dependenciesOfModule,
  fileOfModule,
  isHtmlFile,
  isScriptSource,
  isStylesheetSource,
} from "@decant/core";
import type { BuiltSite } from "../entries/built-site";

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?["'](\.\.?\/[^"'\n]*?)(?:\.[jt]sx?)?["']/g;

/** Where a TypeScript file's imports may lead. One that has only types never becomes a module. */
function typeScriptNamedIn(file: string): string[] {
  if (!/\.[cm]?tsx?$/i.test(file)) return [];
  const imports = [...readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT)];
  return imports
    .map(([, specifier]) => path.resolve(file, "..", specifier!))
    .flatMap((stem) => [`${stem}.ts`, `${stem}.tsx`, `${stem}.d.ts`, path.join(stem, "index.ts")]);
}

/** The Sass, TypeScript and templates that the build has turned into what a browser can use. */
export function compiledSourcesOf({ compilation, graph, mirror, policy }: BuiltSite): Set<string> {
  const files = new Set(graph.pages.map(({ file }) => file).filter((file) => !isHtmlFile(file)));
  for (const module of compilation.modules) {
    const file = fileOfModule(module)?.path;
    if (!file || module.type.startsWith("asset")) continue;
    if (isScriptSource(file) || isStylesheetSource(file)) files.add(file);
    // Sass reads its partials itself, so they are no modules.
    for (const read of dependenciesOfModule(compilation, module)) {
      if (isStylesheetSource(read)) files.add(read);
    }
  }
  const isMirrored = (file: string): boolean => mirror!.files.has(file);
  for (const file of files) {
    const named = isMirrored(file) ? typeScriptNamedIn(file) : [];
    for (const types of named.filter(isMirrored)) files.add(types);
  }
  return new Set([...files].filter((file) => !policy.isKept(file)));
}
