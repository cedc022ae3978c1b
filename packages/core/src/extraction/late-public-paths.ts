import { createHash } from "node:crypto";
import type { Compilation, Compiler, LoaderContext, sources } from "webpack";
import { isOfKind } from "../assets/chunk-files";
import { memoizeWeakly } from "../memoize";
import { expandPublicPath, type PublicPath } from "./public-path";

const NAME = "DecantLatePublicPaths";
const PREFIX = "decant-public-path-";
const STAND_IN = new RegExp(`${PREFIX}[\\da-f]{32}/`, "g");
const STAND_IN_OR_DATA = new RegExp(`${STAND_IN.source}|(?<=;base64,)[\\w+/=]+`, "g");

/** html-webpack-plugin keeps a template's text for later builds, in which no loader runs for it. */
const standInsOf = memoizeWeakly((compiler: Compiler): Map<string, PublicPath> => {
  compiler.hooks.thisCompilation.tap(NAME, (next) => void LatePublicPaths.of(next));
  return new Map();
});

/**
 * Public paths that a loader cannot know yet: those with `[fullhash]`, and "auto" in a template of
 * html-webpack-plugin. The text gets a stand-in, which is replaced once the files have their
 * hashes and names.
 *
 * On Rspack every emitted text takes this way. A loader there cannot learn its file's name, which
 * "auto" needs, and Rspack updates content hashes only in a file that has been made a string.
 */
export class LatePublicPaths {
  private readonly publicPaths: Map<string, PublicPath>;
  private readonly encodedTexts = new Map<string, Error | undefined>();

  static readonly of = memoizeWeakly(
    (compilation: Compilation) => new LatePublicPaths(compilation),
  );

  private constructor(private readonly compilation: Compilation) {
    this.publicPaths = standInsOf(compilation.compiler);
    // Before minimizers, source maps and real content hashes.
    const stage = compilation.compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_PRE_PROCESS;
    compilation.hooks.processAssets.tap({ name: NAME, stage, additionalAssets: true }, (assets) => {
      for (const [name, source] of Object.entries(assets)) this.fillAsset(name, source);
    });
  }

  /** A digest of the text around it: the same in every build, and not something the text can hold. */
  standIn(publicPath: PublicPath, pieces: string[]): string {
    const hash = createHash("sha256").update(expandPublicPath(this.compilation, publicPath));
    for (const piece of pieces) hash.update(piece);
    const standIn = `${PREFIX}${hash.digest("hex").slice(0, 32)}/`;
    this.publicPaths.set(standIn, publicPath);
    return standIn;
  }

  /** Base64 would hide the stand-ins of a text that becomes a data URL. If it does, `warning` is given. */
  expectAsDataUrl(loader: LoaderContext<unknown>, text: string, warning?: Error): void {
    if (loader._module!.type === "asset/resource" && loader.loaderIndex === 0) return;
    this.encodedTexts.set(Buffer.from(text).toString("base64"), warning);
  }

  /** What takes the place of a match of `STAND_IN_OR_DATA` in the output file `from`. */
  private filling(found: string, from = ""): string {
    const publicPath = this.publicPaths.get(found);
    if (publicPath !== undefined) {
      return expandPublicPath(this.compilation, publicPath, { from, hash: this.compilation.hash });
    }
    if (!this.encodedTexts.has(found)) return found;
    const warning = this.encodedTexts.get(found);
    if (warning) this.compilation.warnings.push(warning);
    this.encodedTexts.set(found, undefined);
    const text = Buffer.from(found, "base64").toString();
    const filled = text.replace(STAND_IN_OR_DATA, (inner) => this.filling(inner));
    return Buffer.from(filled).toString("base64");
  }

  private fillAsset(name: string, source: sources.Source): void {
    const content = source.source();
    if (!content.includes(PREFIX) && !content.includes(";base64,")) return;
    const { RawSource, ReplaceSource } = this.compilation.compiler.webpack.sources;
    const text = content.toString();
    const filled = new ReplaceSource(typeof content === "string" ? source : new RawSource(text));
    // A string in a bundle is used by a page, so the bundle's own folder does not count.
    const isBundle = isOfKind(name, "js") && !this.compilation.getAsset(name)?.info.sourceFilename;
    let isChanged = false;
    for (const { 0: found, index } of text.matchAll(STAND_IN_OR_DATA)) {
      const filling = this.filling(found, isBundle ? "" : name);
      if (filling === found) continue;
      filled.replace(index, index + found.length - 1, filling);
      isChanged = true;
    }
    if (isChanged) this.compilation.updateAsset(name, filled);
  }
}
