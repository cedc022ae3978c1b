import { allowLazyImports } from "@decant/core";
import type { Compiler } from "webpack";
import { keepComputedImports } from "./bundle-urls/computed-imports";
import { keepComputedUrls } from "./bundle-urls/computed-urls";
import { keepImportMeta } from "./bundle-urls/import-meta";
import { ParsedModule } from "./bundle-urls/parsed-module";
import type { Parser } from "./bundle-urls/pattern";
import { provideRuntime } from "./bundle-urls/runtime";

const NAME = "HtmlEntryPlugin";

function hookParser(parser: Parser, hasImportMeta: boolean, root: string): void {
  const byState = new WeakMap<object, ParsedModule>();
  const current = (): ParsedModule => {
    const { state } = parser;
    if (!byState.has(state)) byState.set(state, new ParsedModule(state, root));
    return byState.get(state)!;
  };
  const isImported = keepComputedImports(parser, current);
  if (!hasImportMeta) return;
  keepImportMeta(parser, current);
  keepComputedUrls(parser, current, isImported);
}

/**
 * Keeps what a module can do in a browser and would lose in a bundle: all that it computes from its
 * own URL. That URL is the module's place in the site, whose folder is `root`.
 */
export function keepBrowserModules(compiler: Compiler, root: string): void {
  compiler.hooks.thisCompilation.tap(NAME, (compilation, { normalModuleFactory }) => {
    if (!compiler.options.externalsPresets.web) return;
    allowLazyImports(compilation);
    provideRuntime(compilation);
    for (const type of ["javascript/auto", "javascript/esm"] as const) {
      normalModuleFactory.hooks.parser.for(type).tap(NAME, (parser, options) => {
        hookParser(parser, options.importMeta !== false, root);
      });
    }
  });
}
