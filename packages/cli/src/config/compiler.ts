import { promisify } from "node:util";
import webpack, { type Compiler, type Configuration, type Stats } from "webpack";
import { BuildCache } from "../cache/build-cache";
import { keepMinifiedFiles } from "../cache/minified-files";
import { ProjectPlugin } from "../plugin";
import type { Plan } from "../project/plan";
import { EmbeddedSass } from "../sass/embedded";
import { cachedSass } from "../sass/implementation";
import { describeConfig } from "./describe";
import { packageName } from "./packages";

export function createCompiler(plan: Plan, overrides: Configuration): Compiler {
  const { HtmlEntryPlugin } = require(
    packageName("html-loader"),
  ) as typeof import("@decant/html-loader");
  const CssExtractPlugin = require(
    packageName("css-extract-plugin"),
  ) as typeof import("@decant/css-extract-plugin");
  const cache = new BuildCache(plan.project);
  const sass = new EmbeddedSass();
  const config = describeConfig(plan, {
    path: (file) => file,
    loader: (name) => require.resolve(name),
    cssLoader: CssExtractPlugin.loader,
    missingImageLoader: require.resolve("./missing-image-loader"),
    sass: cachedSass(sass, cache),
    cssPlugin: (options) => new CssExtractPlugin(options),
    projectPlugin: () => new ProjectPlugin(),
    htmlPlugin: (options) => new HtmlEntryPlugin(options),
  }) as Configuration;
  // Tailwind and Browserslist look for the project's files in the current folder.
  process.chdir(plan.project);
  // The options are the command's own, and starting a validator takes a tenth of a second.
  const compiler = webpack({ ...config, validate: false, ...overrides });
  keepMinifiedFiles(compiler, cache);
  compiler.hooks.shutdown.tapPromise("decant", () => sass.stop());
  return compiler;
}

/** Runs a compiler once. */
export async function compile(compiler: Compiler): Promise<Stats> {
  try {
    return (await promisify(compiler.run.bind(compiler))())!;
  } finally {
    await promisify(compiler.close.bind(compiler))();
  }
}
