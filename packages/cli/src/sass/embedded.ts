// Sass's native compiler, which runs in a process of its own while webpack goes on.
import path from "node:path";
import { lazy, nameInContext } from "@decant/core";
import type * as Sass from "sass-embedded";

const sass = lazy<typeof Sass>(() => require("sass-embedded"));

/** What sass-loader passes. Its one importer finds packages and aliases as webpack does. */
export type Options = Sass.StringOptions<"async"> & {
  url: URL;
  importers: [Sass.Importer<"async">];
  logger: Required<Sass.Logger>;
};

/** A place in Sass's stack, as in "  ../src/_a.scss 3:1  @use". */
const FRAME = /^( *)(\S.*?) (\d+:\d+) {2,}(?=\S)/gm;

/** The compiler counts paths from its own folder. A user counts from the project's. */
function withPathsFromHere(stack: string): string {
  const finder = path.join(require.resolve("sass-embedded"), "../src/compiler-path");
  const [program] = (require(finder) as { compilerCommand: [string] }).compilerCommand;
  return stack.replace(FRAME, (_, indent: string, file: string, place: string) => {
    const name = nameInContext(process.cwd(), path.resolve(path.dirname(program), file));
    return `${indent}${name} ${place}  `;
  });
}

/** Starts with the first sheet that it gets. */
export class EmbeddedSass {
  private started?: Promise<Sass.AsyncCompiler>;

  async compile(source: string, options: Options): Promise<Sass.CompileResult> {
    const { importers, logger } = options;
    const compiler = await (this.started ??= sass.initAsyncCompiler());
    const warn: typeof logger.warn = (message, more) =>
      logger.warn(message, { ...more, stack: more.stack && withPathsFromHere(more.stack) });
    const through = (importer: Sass.Importer | Sass.FileImporter): Promise<Sass.CompileResult> =>
      compiler.compileStringAsync(source, {
        ...options,
        importers: [importer],
        logger: { ...logger, warn },
      });
    try {
      // Given a file's URL, Sass reads a package's partials itself, and does not wait for this thread.
      // It refuses some that sass-loader's importer takes, such as those that are not UTF-8.
      return await through({ findFileUrl: importers[0].canonicalize }).catch(() =>
        through(importers[0]),
      );
    } catch (error) {
      if (error instanceof sass.Exception) {
        // The stack follows the excerpt, whose frame ends with this mark.
        const start = error.message.lastIndexOf("╵") + 1;
        error.message =
          error.message.slice(0, start) + withPathsFromHere(error.message.slice(start));
      } else {
        // The process may have died. The next sheet starts another.
        void this.stop();
      }
      throw error;
    }
  }

  /** Ends the process, once the sheets that it has are done. */
  async stop(): Promise<void> {
    const { started } = this;
    this.started = undefined;
    // A sheet's failure has been reported with the sheet.
    await (await started)?.dispose().catch(() => {});
  }
}
