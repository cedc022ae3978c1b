import { contractOf, lazy, provideBuildValue, unwrapCompiler, VARIABLES_VALUE } from "@decant/core";
import type { Compiler } from "webpack";
import { findTools } from "../project/tools";
import { installImports, usesImportFeatures } from "./imports";
import { installLowering } from "./lowering";
import { defineVariables, refuseEnvFiles } from "./variables";
import { workerEdits } from "./worker-urls";
import { installWorkers } from "./workers";

const esbuild = lazy<typeof import("esbuild")>(() => require("esbuild"));

const MAY_READ_BUILD = /\b(?:process\s*\.\s*env|import\.meta\s*\.\s*(?:env|glob))\b/;
const MARK = "__decantReadsBuild";

/** Whether code reads a variable or calls `import.meta.glob`, outside its strings and comments. */
async function readsBuild(code: string): Promise<boolean> {
  if (!MAY_READ_BUILD.test(code)) return false;
  // A library that looks for Node first works in a browser as it is.
  const looksFirst = /typeof\s+process\b/.test(code) && !code.includes("env.PUBLIC_");
  const names = ["import.meta.env", "import.meta.glob", ...(looksFirst ? [] : ["process.env"])];
  const define = Object.fromEntries(names.map((name) => [name, MARK]));
  const result = await esbuild.transform(code, { define, logLevel: "silent" }).catch(() => {});
  return result?.code.includes(MARK) ?? false;
}

function tuneMinifier({ options: { optimization, devtool } }: Compiler, isLowered: boolean): void {
  optimization.minimizeOptions ??= {};
  optimization.minimizeOptions.javascript ??= {
    // It runs after the lowering, and would bring newer syntax back.
    ...(isLowered && { ecma: 5 }),
    // A function that it has moved to its caller loses its lines in the source map.
    compress: { passes: 2, ...(devtool && { inline: false }) },
  };
}

/**
 * Gives scripts what the `decant` command gives them: TypeScript and JSX by tsconfig.json, `PUBLIC_*`
 * variables, `?raw` and its like, workers, and the project's browserslist. It needs HtmlEntryPlugin.
 */
export class ProjectPlugin {
  apply(given: Compiler): void {
    const compiler = unwrapCompiler(given);
    const { jsxImportSource, browsers } = findTools(compiler.context);
    tuneMinifier(compiler, Boolean(browsers));
    compiler.options.module.rules.push({
      test: /\.(?:m?[jt]s|[jt]sx)$/i,
      // `new URL("./a.js", import.meta.url)` asks for the file itself.
      dependency: { not: ["url"] },
      exclude: /[\\/]node_modules[\\/].*\.m?js$/i,
      loader: require.resolve("./script-loader"),
      options: { jsxImportSource },
    });
    // As in a browser, a module that threw throws again at each import.
    compiler.options.output.strictModuleErrorHandling ??= true;

    const variables = defineVariables(compiler);
    compiler.hooks.thisCompilation.tap("ProjectPlugin", (compilation) =>
      provideBuildValue(compilation, VARIABLES_VALUE, JSON.stringify([...variables])),
    );
    refuseEnvFiles(compiler);
    installImports(compiler);
    installWorkers(compiler);
    contractOf(compiler).project = {
      variables,
      workerEdits,
      lower: installLowering(compiler, browsers),
      needsBundler: async (code) => usesImportFeatures(code) || readsBuild(code),
    };
  }
}
