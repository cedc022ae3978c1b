import { memoizeWeakly, wayToRoot } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { hasSheets } from "../css-module";
import { diagnose } from "../diagnostics";
import type { ChunkFiles } from "./chunk-files";

const NAME = "CssExtractPlugin";

/** Opens scripts with `import "./its.css"`, so that the bundler of a library's user takes the styles. */
export function keepCssImports(compilation: Compilation, files: ChunkFiles): void {
  const { compiler, outputOptions } = compilation;
  if (!outputOptions.module) {
    compilation.errors.push(diagnose("DECANT_CSS_LIBRARY_NOT_MODULE", undefined));
    return;
  }
  const { JavascriptModulesPlugin } = compiler.webpack.javascript;
  const hasScript = (chunk: Chunk): boolean =>
    Boolean(compilation.chunkGraph.getChunkModulesIterableBySourceType(chunk, "javascript")) ||
    compilation.chunkGraph.getNumberOfEntryModules(chunk) > 0;

  // One script imports all the files of its group, in their order. Some chunks have only CSS.
  const importsOf = memoizeWeakly((chunk: Chunk): Chunk[] => {
    const groups = [...chunk.groupsIterable].filter(
      ({ chunks }) => chunks.findLast(hasScript) === chunk,
    );
    const members = groups.flatMap(({ chunks }) => chunks);
    return [...new Set(members)].filter((member) => hasSheets(compilation, member));
  });

  const hooks = JavascriptModulesPlugin.getCompilationHooks(compilation);
  hooks.chunkHash.tap(NAME, (chunk, hash) => {
    for (const member of importsOf(chunk)) hash.update(`${member.name}${files.hashOf(member)}`);
  });
  // Last, so that no other plugin wraps the imports in a function.
  hooks.render.tap({ name: NAME, stage: Infinity }, (source, { chunk }) => {
    if (importsOf(chunk).length === 0) return source;
    const template = JavascriptModulesPlugin.getChunkFilenameTemplate(chunk, outputOptions);
    const script = compilation.getPath(template, { chunk, contentHashType: "javascript" });
    const root = wayToRoot(script, outputOptions.path) || "./";
    const imports = importsOf(chunk).map((member) => {
      const [file] = files.pathOf(member).path.split("?");
      return `import ${JSON.stringify(root + file)};\n`;
    });
    return new compiler.webpack.sources.ConcatSource(...imports, source);
  });
}
