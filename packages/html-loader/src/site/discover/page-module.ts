import { defineEntryType, fileOfModule, isHtmlFile, oncePerWebpack } from "@decant/core";
import type { Compilation, NormalModule, ParserState, sources } from "webpack";
import { PAGE_TYPE } from "../analyze/page-analysis";

const LOADER = require.resolve("../../index");
const THREAD_LOADER = /[\\/]thread-loader[\\/]/;

const pageClasses = oncePerWebpack((webpack) => {
  const noTypes = new Set<string>();

  /** The loader has analyzed the page, and the plugin builds what it names. */
  class PageParser extends webpack.Parser {
    override parse(_source: unknown, state: ParserState): ParserState {
      return state;
    }
  }

  /** A page is in no chunk, and gives no code. */
  class PageGenerator extends webpack.Generator {
    override getTypes(): Set<string> {
      return noTypes;
    }

    override getSize(module: NormalModule): number {
      return module.originalSource()?.size() ?? 0;
    }

    override generate(): sources.Source {
      return new webpack.sources.RawSource("");
    }
  }

  return { parser: new PageParser(), generator: new PageGenerator() };
});

/** A module is a page if our loader is the last to run on it, or it is HTML and has no rule. */
function loadersFor(module: NormalModule): NormalModule["loaders"] | undefined {
  // A page is handed to the plugin, which a worker cannot reach.
  const loaders = module.loaders?.filter(({ loader }) => !THREAD_LOADER.test(loader));
  if (loaders?.[0]?.loader === LOADER) return loaders;
  const hasNoRule = module.loaders?.length === 0 && isHtmlFile(fileOfModule(module)?.path ?? "");
  return hasNoRule ? [{ loader: LOADER }] : undefined;
}

/** Makes a page of HTML that is an entry. The same file stays a string for a script that imports it. */
export function makeEntriesPages(compilation: Compilation): void {
  const classes = pageClasses(compilation.compiler.webpack);
  defineEntryType(compilation, { type: PAGE_TYPE, ...classes, loadersFor });
}
