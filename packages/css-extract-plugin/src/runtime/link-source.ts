import { PREPARE_CHUNK_TAG, siteSettingsOf } from "@decant/core";
import type { Compilation } from "webpack";
import { appendLast } from "./browser/exact-links";
import { createLink, insertAfter, setCrossOrigin } from "./browser/links";
import { getCompilationHooks } from "./hooks";
import type { RuntimeSettings } from "./settings";

const VAR_NAMES = {
  tag: "linkTag",
  chunkId: "chunkId",
  href: "fullhref",
  resolve: "resolve",
  reject: "reject",
};

/** The text of a method, `insert(tag) {}`, is not an expression as it stands. */
function expressionOf(callback: (tag: never) => void): string {
  const text = String(callback);
  const isMethod = /^(?:async\s+)?(?!function\b|async\b)[\w$]+\s*\(/.test(text);
  return `(${isMethod ? text.replace(/^(async\s+)?[\w$]+/, "$1function") : text})`;
}

function insertion({ insert, isExact }: RuntimeSettings): string {
  if (typeof insert === "function") return `${expressionOf(insert)}(linkTag);`;
  if (insert === undefined && isExact) return `(${appendLast})(linkTag);`;
  if (insert === undefined) return "document.head.appendChild(linkTag);";
  return `(${insertAfter})(linkTag, document.querySelector(${JSON.stringify(insert)}));`;
}

/** Declares `makeLink(attributes, href)`, for stylesheets and resource hints alike. */
export function makeLinkSource({ compiler, outputOptions, runtimeTemplate }: Compilation): string {
  const { crossOriginLoading } = outputOptions;
  const link = `(${createLink})(attributes, href, ${compiler.webpack.RuntimeGlobals.scriptNonce})`;
  const made = crossOriginLoading
    ? `(${setCrossOrigin})(${link}, ${JSON.stringify(crossOriginLoading)})`
    : link;
  return `var makeLink = ${runtimeTemplate.returningFunction(made, "attributes, href")};`;
}

/** In a site, gives the link in `variable` the page's nonce and its file's `integrity`. */
export function prepareTagSource({ compiler }: Compilation, variable: string): string[] {
  if (!siteSettingsOf(compiler)) return [];
  return [`if (${PREPARE_CHUNK_TAG}) ${PREPARE_CHUNK_TAG}(${variable});`];
}

/** An `AddSheet` function, made of the options and of what plugins add. It needs `makeLink`. */
export function addSheetSource(
  compilation: Compilation,
  settings: RuntimeSettings,
  handling: string[] = ["linkTag.onload = linkTag.onerror = onDone;"],
): string {
  const { attributes, linkType = true } = settings;
  const type = linkType === true ? "text/css" : linkType;
  const all = { ...attributes, rel: "stylesheet", ...(type && { type }) };
  return compilation.runtimeTemplate.basicFunction("chunkId, fullhref, onDone, resolve, reject", [
    `var linkTag = makeLink(${JSON.stringify(all)}, fullhref);`,
    ...prepareTagSource(compilation, "linkTag"),
    ...handling,
    `${getCompilationHooks(compilation).beforeTagInsert.call("", VAR_NAMES) || ""}\n;${insertion(settings)}`,
    "return linkTag;",
  ]);
}
