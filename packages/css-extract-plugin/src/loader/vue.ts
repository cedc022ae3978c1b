// vue-loader treats a component's `<style>` as it should only in a rule that has css-loader. This does
// the same for a rule that has none.
import path from "node:path";
import { nameOfCssLoader } from "@decant/core";
import { diagnose } from "../diagnostics";
import type { Loader, LoaderOptions } from "./options";
import { nameOfResource } from "./resource-name";

/** VueLoaderPlugin adds a rule with this loader. */
const PITCHER = /vue-loader.*[\\/]pitcher\.js$/;

/** The attributes of the `<style>` that is being loaded, if it is one and css-loader has no part. */
function vueBlockOf({ resourceQuery, loaders }: Loader): URLSearchParams | undefined {
  if (!resourceQuery.includes("vue&type=style")) return undefined;
  const hasCssLoader = loaders.some((one) => nameOfCssLoader(one.path) === "css-loader");
  return hasCssLoader ? undefined : new URLSearchParams(resourceQuery);
}

/** Has vue-loader apply `scoped`, `:deep()` and `v-bind()` just before this loader. Call it in `pitch`. */
export function scopeVueBlock(loader: Loader): void {
  const block = vueBlockOf(loader);
  if (!block || loader.loaders.some((one) => one.path.endsWith("stylePostLoader.js"))) return;
  const pitcher = loader._compilation.options.module.rules
    .map((rule) => (rule && typeof rule === "object" ? String(rule.loader) : ""))
    .find((file) => PITCHER.test(file));
  if (!pitcher) {
    if (!block.has("scoped")) return;
    throw diagnose("DECANT_CSS_VUE_UNSCOPED", undefined, { file: nameOfResource(loader) });
  }
  const file = path.join(path.dirname(pitcher), "stylePostLoader.js");
  // https://webpack.js.org/api/loaders/#thisloaders
  const added = { request: file, path: file, query: "", fragment: "", data: {} };
  loader.loaders.splice(loader.loaderIndex + 1, 0, added as Loader["loaders"][number]);
}

/** The component imports a default export: the names for `<style module>`, the text for a custom element. */
export function optionsForVueBlock(loader: Loader, options: LoaderOptions): LoaderOptions {
  const block = vueBlockOf(loader);
  if (!block) return options;
  if (block.has("inline")) return { ...options, exportType: "text" };
  const { modules } = options;
  const asked = typeof modules === "object" ? { ...modules, auto: undefined } : modules || true;
  return { ...options, defaultExport: true, ...(block.has("module") && { modules: asked }) };
}
