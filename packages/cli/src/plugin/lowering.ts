// Rewrites scripts in the syntax that the project's browsers read. It adds no missing API.
import { lazy } from "@decant/core";
import type { TransformFailure, TransformOptions } from "esbuild";
import type { Asset, Compilation, Compiler } from "webpack";
import { diagnose } from "./diagnostics";

const esbuild = lazy<typeof import("esbuild")>(() => require("esbuild"));

const NAME = "ProjectPlugin";
/** esbuild's names of browserslist's browsers. It knows no others. */
const ENGINES = new Map([
  ...["chrome", "edge", "firefox", "ie", "opera", "safari"].map((name) => [name, name] as const),
  ...Object.entries({ and_chr: "chrome", and_ff: "firefox", ios_saf: "ios" }),
]);
/** What esbuild refuses and does not lower: ES2015, and what only a module can do. */
const KEPT =
  `array-spread arrow bigint class const-and-let default-argument destructuring dynamic-import
  for-of generator import-attributes import-meta nested-rest-binding new-target object-accessors
  object-extensions rest-argument template-literal top-level-await`.split(/\s+/);

function optionsFor(browsers: readonly string[]): TransformOptions {
  const oldest = new Map<string, string>();
  for (const [name = "", versions = ""] of browsers.map((browser) => browser.split(" "))) {
    const engine = ENGINES.get(name);
    const version = /^[\d.]+/.exec(versions)?.[0];
    if (!engine || !version) continue;
    const known = oldest.get(engine);
    if (!known || version.localeCompare(known, "en", { numeric: true }) < 0)
      oldest.set(engine, version);
  }
  const target = [...oldest].map(([engine, version]) => engine + version);
  const supported = Object.fromEntries(KEPT.map((feature) => [feature, true]));
  return { target, supported, charset: "utf8", legalComments: "inline", logLevel: "silent" };
}

/** A finished chunk holds the code of packages and of webpack too. */
async function lowerChunk(
  compilation: Compilation,
  { name, source, info }: Asset,
  options: TransformOptions,
): Promise<void> {
  const { ConcatSource, RawSource, SourceMapSource } = compilation.compiler.webpack.sources;
  const { source: text, map } = source.sourceAndMap();
  const code = String(text);
  try {
    const result = await esbuild.transform(code, {
      ...options,
      sourcemap: !!map,
      sourcefile: name,
    });
    const lowered = map
      ? new SourceMapSource(result.code, name, result.map, code, map, true)
      : new RawSource(result.code);
    // esbuild declares its helpers at the top, where they would be globals.
    const wrapped = new ConcatSource("(function () {\n", lowered, "}).call(this);");
    compilation.updateAsset(name, info.javascriptModule ? lowered : wrapped);
  } catch (error) {
    const reason = (error as TransformFailure).errors?.[0]?.text ?? String(error);
    compilation.warnings.push(diagnose("DECANT_SCRIPT_NOT_LOWERED", { reason }, { file: name }));
  }
}

/** Lowers the bundles of a production build, and gives the function that lowers any other script. */
export function installLowering(
  compiler: Compiler,
  browsers: readonly string[] | undefined,
): (code: string) => Promise<string> {
  if (!browsers || compiler.options.mode === "development") return async (code) => code;
  const options = optionsFor(browsers);
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_COMPATIBILITY;
    compilation.hooks.chunkHash.tap(NAME, (_chunk, hash) => hash.update(String(options.target)));
    compilation.hooks.processAssets.tapPromise({ name: NAME, stage }, async () => {
      const files = new Set([...compilation.chunks].flatMap((chunk) => [...chunk.files]));
      const scripts = compilation
        .getAssets()
        .filter(({ name }) => files.has(name) && /\.m?js(?:\?|$)/.test(name));
      await Promise.all(scripts.map((asset) => lowerChunk(compilation, asset, options)));
    });
  });

  // A script with nothing to lower keeps its text, and so does one that a browser cannot read either.
  return async (code) => {
    const print = async (target: TransformOptions["target"]): Promise<string | undefined> =>
      (await esbuild.transform(code, { ...options, target }).catch(() => {}))?.code;
    const [lowered, plain] = await Promise.all([print(options.target), print("esnext")]);
    return lowered === undefined || lowered === plain ? code : lowered;
  };
}
