import path from "node:path";
import {
  compilerOfStylesheet,
  type CssScan,
  cssStatements,
  nameOfCssLoader,
  ruleForStylesheet,
} from "@decant/core";
import { diagnose } from "../../diagnostics";
import { hasEarlierLoaders } from "../input";
import type { Loader } from "../options";
import { nameOfResource } from "../resource-name";

/** Variables, mixins, interpolation and line comments. Other tokens match only to be skipped. */
const PREPROCESSOR_SYNTAX =
  /\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|'[^'\n]*'|url\([^()]*\)|\\.|(\$[a-z_]|@(?:use|forward|include|extend|mixin|if|each|for)\s|@(?!page\b)[\w-]+:|[#@]\{|&[-_]|\/\/)/gi;

function ruleFor({ resourcePath, loaders }: Loader): string {
  return ruleForStylesheet(
    resourcePath,
    loaders.map(({ path: file }) => file),
  );
}

/**
 * In `use: ["sass-loader", CssExtractPlugin.loader]`, Sass would be handed our JavaScript, and in
 * `use: [CssExtractPlugin.loader, "sass-loader", "css-loader"]`, that of css-loader.
 */
export function refuseReversedLoaders(loader: Loader): void {
  const names = loader.loaders.map(({ path: file }) => nameOfCssLoader(file));
  const refuse = (name: string | undefined, earlier: string): void => {
    if (!name) return;
    const details = { name, earlier, rule: ruleFor(loader) };
    throw diagnose("DECANT_CSS_LOADER_ORDER", details, { file: nameOfResource(loader) });
  };
  // An asset's module gets CSS from us, which another loader may well take.
  if (!loader._module.type.startsWith("asset")) {
    refuse(names.slice(0, loader.loaderIndex).findLast(Boolean), "CssExtractPlugin.loader");
  }
  const next = names[names.indexOf("css-loader") - 1];
  refuse(next, "css-loader");
}

/** Refuses Sass, Less or Stylus that no loader has compiled. Plain CSS in such a file passes. */
export function refuseUncompiled(loader: Loader, text: string): void {
  const extension = path.extname(loader.resourcePath).toLowerCase();
  const name = compilerOfStylesheet(loader.resourcePath);
  const earlier = loader.loaders.slice(loader.loaderIndex + 1);
  // A file for PostCSS may need no plugin at all.
  if (!name || name === "postcss-loader") return;
  if (earlier.some(({ path: file }) => nameOfCssLoader(file) !== "css-loader")) return;
  const isIndented =
    /^\.s(?:ass|tyl)$/.test(extension) && /^[^{@]*\n[ \t]+\S/.test(text) && !text.includes("{");
  const offset = isIndented ? 0 : offsetOfPreprocessorSyntax(text);
  if (offset === undefined) return;
  const place = hasEarlierLoaders(loader) ? {} : { text, offset };
  const at = { file: nameOfResource(loader), ...place };
  throw diagnose("DECANT_CSS_NOT_COMPILED", { name, extension, rule: ruleFor(loader) }, at);
}

function offsetOfPreprocessorSyntax(text: string): number | undefined {
  for (const match of text.matchAll(PREPROCESSOR_SYNTAX)) if (match[1]) return match.index;
  return undefined;
}

/** Refuses what a loader gave as CSS if not one rule can be read from it: a script, or a URL. */
export function refuseOtherText(loader: Loader, text: string, { dropped }: CssScan): void {
  const [first] = dropped;
  if (first?.kind !== "Unfinished rule" || cssStatements(text).next().value!.start < first.start)
    return;
  const exported = `the text ${JSON.stringify(text.slice(first.start, first.start + 60))}`;
  throw diagnose("DECANT_CSS_NOT_A_STYLESHEET", { exported }, { file: nameOfResource(loader) });
}
