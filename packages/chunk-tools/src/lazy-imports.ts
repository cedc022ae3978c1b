import type { AsyncDependenciesBlock, Compilation, Dependency, Module } from "webpack";

/** One `import()` or `require.ensure`, or one of the files that an import by expression can load. */
export interface LazyImport {
  line: number;
  column: number;
  requests: string[];
  block: AsyncDependenciesBlock;
  /** Whether it is one of the files that `import("./pages/" + name)` can load. */
  isByExpression: boolean;
}

type Located = Pick<AsyncDependenciesBlock, "loc">;
type Holder = Pick<Module, "blocks" | "dependencies">;

function startOf({ loc }: Located): { line: number; column: number } {
  const start = loc && "start" in loc ? loc.start : undefined;
  return { line: start?.line ?? 0, column: start?.column ?? 0 };
}

function requestsOf(block: AsyncDependenciesBlock): string[] {
  if (block.request) return [block.request];
  return block.dependencies.flatMap((item) => (item as { request?: string }).request ?? []);
}

/** The folder "./langs?raw" and its file "./fr.js" make the request "./langs/fr.js?raw". */
function requestInFolder(folder: string, file: string): string {
  // Inline loaders come before the last "!", and may have queries of their own.
  const [path] = /^(?:.*!)?[^?#]*/s.exec(folder)!;
  return path.replace(/\/$/, "") + file.slice(".".length) + folder.slice(path.length);
}

/** webpack keeps the imports of `import("./pages/" + name)` in a context module for the folder. */
function choicesOf({ moduleGraph }: Compilation, dependency: Dependency): LazyImport[] {
  const folder = (dependency as { options?: { request?: string } }).options?.request;
  if (folder === undefined) return [];
  return (moduleGraph.getModule(dependency)?.blocks ?? []).map((block) => ({
    ...startOf(dependency),
    requests: block.dependencies.map((file) =>
      requestInFolder(folder, (file as Dependency & { userRequest: string }).userRequest),
    ),
    block,
    isByExpression: true,
  }));
}

function collect(compilation: Compilation, holder: Holder): LazyImport[] {
  // A worker's block starts an entry of its own, whose files do not belong in the page.
  const blocks = holder.blocks.filter((block) => !block.groupOptions.entryOptions);
  return [
    ...holder.dependencies.flatMap((dependency) => choicesOf(compilation, dependency)),
    ...blocks.flatMap((block) => [
      { ...startOf(block), requests: requestsOf(block), block, isByExpression: false },
      ...collect(compilation, block),
    ]),
  ];
}

/**
 * Each module's lazy imports, in source order. Call it before modules are concatenated, which moves
 * the imports of several files into one module.
 */
export function findLazyImports(compilation: Compilation): Map<Module, LazyImport[]> {
  const found = new Map<Module, LazyImport[]>();
  for (const module of compilation.modules) {
    const imports = module.nameForCondition() ? collect(compilation, module) : [];
    imports.sort((a, b) => a.line - b.line || a.column - b.column);
    if (imports.length > 0) found.set(module, imports);
  }
  return found;
}
