// Finds the URLs of workers, worklets and service workers that have to be compiled. A URL may pass
// through any variable on its way to `new Worker()`, so the file that it names has a say too.
import fs from "node:fs";
import path from "node:path";
import { isWithin, kindOf, parseLocalUrl, siteSettingsOf, type Span } from "@decant/core";
import type { Compilation } from "webpack";
import { addWorker } from "./workers";

const NAMED_SCRIPT = /(["'`])([^"'`\n?#]{0,300}\.(?:m?tsx?|m?js))(?:[?#][^"'`\n]{0,300})?\1/g;
const TYPESCRIPT = /\.m?tsx?$/;
const COMMENTS = String.raw`(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/)*`;
const OPENS_URL = String.raw`(?:new\s+URL|import\.meta\.resolve)\(${COMMENTS}`;

/** What may stand right before a string. */
const IN_URL = new RegExp(`${OPENS_URL}$`);
const IN_START = new RegExp(
  String.raw`(?:Worker|Workbox|\.register|\.addModule)\(${COMMENTS}(?:${OPENS_URL})?$`,
);
const IN_WEBPACKS_WORKER = new RegExp(
  String.raw`\bnew\s+(?:Shared)?Worker\(${COMMENTS}new\s+URL\(${COMMENTS}$`,
);
const IN_IMPORT = new RegExp(String.raw`\b(?:from|import\(?|require\(|glob\(\[?)${COMMENTS}$`);
const IN_FETCH = new RegExp(String.raw`\bfetch\(${COMMENTS}(?:${OPENS_URL})?$`);
const IN_COMMENT = /(?:^|\n)[ \t]*(?:\/\/|\/?\*).*$|webpackIgnore:\s*true\s*\*\/\s*$/;

const STARTS_WORKERS = /Worker\b|\.addModule\(/;
const OF_WORKER =
  /\b(?:onmessage|onconnect|postMessage|registerProcessor|registerPaint|skipWaiting|respondWith|expose)\b|addEventListener\(\s*["'](?:message|connect|install|fetch|push)["']/;

/** A quick test, which any script with such a URL passes. */
export const mayNameWorker = (code: string): boolean =>
  code.includes("serviceWorker.register") ||
  [...code.matchAll(/\.m?tsx?["'`?#]/g)].some(({ index }) => {
    const line = code
      .slice(Math.max(0, index - 300), index)
      .split("\n")
      .at(-1)!;
    return !/\b(?:from|import)\s*["'][^"']*$/.test(line);
  });

/** The files that a URL may name. In a template, `${name}` stands for any part of a file's name. */
function filesAt(url: string, folders: readonly string[]): string[] {
  const urlPath = parseLocalUrl(url.replace(/\$\{[^${}]*\}/g, "*"))?.path ?? "";
  if (!urlPath.includes("*"))
    return folders.map((one) => path.join(one, urlPath)).filter((one) => kindOf(one) === "file");
  const picomatch = require("picomatch") as typeof import("picomatch");
  const fits = picomatch(path.basename(urlPath));
  return folders
    .map((one) => path.join(one, path.dirname(urlPath)))
    .filter((folder) => kindOf(folder) === "folder")
    .flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)))
    .filter((file) => fits(path.basename(file)) && !file.endsWith(".d.ts"));
}

/** The edits that point each such URL at a compiled file, which the build then makes. */
export function workerEdits(
  compilation: Compilation,
  code: string,
  script: string,
  isBundled = false,
): (Span & { replacement: string })[] {
  const site = siteSettingsOf(compilation.compiler);
  if (!site || !mayNameWorker(code)) return [];
  const { root, basePath } = site;
  return [...code.matchAll(NAMED_SCRIPT)].flatMap(({ 1: quote, 2: url = "", index: start }) => {
    const before = code.slice(Math.max(0, start - 200), start);
    const isOfModule =
      IN_URL.test(before) &&
      (/resolve\(\s*$/.test(before) ||
        /^[^)]*import\.meta\.url/.test(code.slice(start, start + 400)));
    const isFixed = !url.includes("${");
    if (IN_IMPORT.test(before) || IN_FETCH.test(before) || IN_COMMENT.test(before)) return [];
    if (isBundled && isOfModule && isFixed && IN_WEBPACKS_WORKER.test(before)) return [];
    // webpack would give a service worker in JavaScript a new name whenever it changes.
    const isServiceWorker = isBundled && isOfModule && code.includes("serviceWorker.register");
    if (!TYPESCRIPT.test(url) && !isServiceWorker) return [];

    // Any other URL counts from the page, which is most often at the root or beside the script.
    const own = path.dirname(script);
    const folders = url.startsWith("/") ? [root] : isOfModule ? [own] : [...new Set([own, root])];
    const isWorker = (file: string): boolean => {
      if (!isWithin(root, file) || file.includes(`${path.sep}node_modules${path.sep}`, root.length))
        return false;
      const text = fs.readFileSync(file, "utf8");
      // A video may end in .ts too.
      if (text.includes("\0")) return false;
      const isLikely = isOfModule && TYPESCRIPT.test(url) && STARTS_WORKERS.test(code);
      return IN_START.test(before) || isLikely || OF_WORKER.test(text);
    };
    const files = filesAt(url, folders).filter(isWorker);
    if (files.length === 0) return [];

    const twinOf = (file: string): string => file.replace(TYPESCRIPT, ".js");
    const hasTwin = TYPESCRIPT.test(url) && files.some((file) => kindOf(twinOf(file)));
    const compiled = (name: string): string => (hasTwin ? `${name}.js` : twinOf(name));
    for (const file of files) addWorker(compilation, file, path.relative(root, compiled(file)));
    const ignore = isOfModule ? "/* webpackIgnore: true */ " : "";
    const replacement = ignore + quote + compiled(url).replace(/^\//, () => basePath);
    return [{ start, end: start + 1 + url.length, replacement }];
  });
}
