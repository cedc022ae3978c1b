import { promisify } from "node:util";
import webpack, { type Compiler, type Configuration, type Stats } from "webpack";
import { ProjectPlugin } from "../plugin";
import type { Plan } from "../project/plan";
import { describeConfig } from "./describe";
import { packageName } from "./packages";

export function createCompiler(plan: Plan, overrides: Configuration): Compiler {
  const { HtmlEntryPlugin } = require(
    packageName("html-loader"),
  ) as typeof import("@decant/html-loader");
  const CssExtractPlugin = require(
    packageName("css-extract-plugin"),
  ) as typeof import("@decant/css-extract-plugin");
  const config = describeConfig(plan, {
    path: (file) => file,
    loader: (name) => require.resolve(name),
    cssLoader: CssExtractPlugin.loader,
    missingImageLoader: require.resolve("./missing-image-loader"),
    cssPlugin: (options) => new CssExtractPlugin(options),
    projectPlugin: () => new ProjectPlugin(),
    htmlPlugin: (options) => new HtmlEntryPlugin(options),
  }) as Configuration;
  // Tailwind and Browserslist look for the project's files in the current folder.
  process.chdir(plan.project);
  return webpack({ ...config, ...overrides });
}

/** Runs a compiler once. */
export async function compile(compiler: Compiler): Promise<Stats> {
  try {
    return (await promisify(compiler.run.bind(compiler))())!;
  } finally {
    await promisify(compiler.close.bind(compiler))();
  }
}
