import { StringDecoder } from "node:string_decoder";
import { fillHoles, nameInContext } from "@decant/core";
import { readValue } from "../../html/attribute-value";
import { tokenize } from "../../html/tokens";
import { analyzeScript } from "../../script";
import { scriptTypeOf } from "../analyze/roles";
import type { SiteGraph, Page } from "../discover/site-graph";
import { piecesOf } from "../resolve/disk-file";
import type { Inventory } from "./inventory";
import type { ObservedNames } from "./observed-names";
import type { UsedFiles } from "./used-files";

const SCRIPT = /\.(?:[cm]?js|jsx|tsx?|coffee|vue|svelte)$/i;
const DATA =
  /\.(?:json[5lc]?|geojson|webmanifest|appcache|manifest|xml|txt|[ct]sv|ya?ml|toml|x?html?|tpl|template|hbs|handlebars|mustache|ejs|php|importmap)$|[\\/](?:_headers|_redirects|\.htaccess)$/i;
const ATTRIBUTE_SELECTOR = /\[\s*(?:src|srcset|href|poster|data|style)\s*[~|^$*]?=[^\]]{0,512}\]/gi;
/** Attributes whose value HTML gives a meaning that is no file's name, or that are holes. */
const NAMES_NO_FILE =
  /^(?:class|id|style|alt|title|href|src|srcset|imagesrcset|poster|data|xlink:href|rel|type|as|name|content|for|role|lang|media|integrity|placeholder|charset|d|aria-.*)$/;
const LONGEST_NAME = 512;

/** A file's text in pieces that overlap, so that no name is cut in two. Nothing for a binary file. */
function* textsOf(file: string): Generator<string> {
  const decoder = new StringDecoder();
  let tail = "";
  for (const piece of piecesOf(file)) {
    const isUtf16 = piece[0]! >= 0xfe && piece[1]! >= 0xfe;
    // A video's segments end in ".ts" too.
    if (!tail && !isUtf16 && piece.subarray(0, 512).includes(0)) return;
    const text = tail + decoder.write(piece).replaceAll("\0", "");
    yield text;
    tail = text.slice(-LONGEST_NAME);
  }
}

const selectorsIn = (css: string): string => (css.match(ATTRIBUTE_SELECTOR) ?? []).join();

function scanPage({ analysis: { text } }: Page, names: ObservedNames): void {
  for (const tag of tokenize(text)) {
    if (tag.kind !== "start") continue;
    for (const attribute of tag.attributes) {
      if (attribute.name.startsWith("on")) names.addScript(readValue(text, attribute));
      else if (!NAMES_NO_FILE.test(attribute.name)) names.addData(readValue(text, attribute));
    }
    const content = tag.content ? text.slice(tag.content.start, tag.content.end) : "";
    if (tag.name === "style") names.addData(selectorsIn(content));
    if (tag.name !== "script") continue;
    // A script from a CDN counts too: its text is unknown, but it can read the page's data.
    const isCode = /^(?:classic|module)$/.test(scriptTypeOf(text, tag));
    const { syntax, literals } =
      isCode && content ? analyzeScript(content) : { syntax: "", literals: [] };
    if (isCode) names.addScript(content, syntax === "unknown" ? undefined : literals);
    else names.addData(content);
  }
}

/**
 * Reads all of a site that may name other files. The inventory gains the packages that it names, and
 * `names`, if given, learns what scripts may depend on.
 */
export function scanSite(
  graph: SiteGraph,
  used: UsedFiles,
  inventory: Inventory,
  names: ObservedNames | undefined,
): void {
  if (!names && !inventory.hasPackages) return;
  const parsed = new Map([...used.classicScripts, ...used.modules]);
  const dataFiles = used.moduleGraphs.flatMap((modules) => modules.dataFiles);
  for (const file of [...used.named, ...used.modules.keys(), ...dataFiles]) {
    inventory.addPackagesNamedIn(nameInContext(graph.root, file));
  }
  for (const page of graph.pages) {
    // What goes through the rules needs no copy of its package.
    const built = [...page.targets].filter(([, { kind }]) => kind === "entry" || kind === "asset");
    const holes = built.map(([hole]) => hole);
    inventory.addPackagesNamedIn(fillHoles(page.analysis.text, holes, () => ""));
    if (names) scanPage(page, names);
  }
  for (const { text } of used.sheets.values()) names?.addData(selectorsIn(text));
  for (const { content } of graph.scripts) names?.addScript(String(content));

  const scanFile = (file: string): void => {
    const source = parsed.get(file);
    if (source) {
      const { syntax, literals } = source.facts;
      names?.addScript(source.text, syntax === "unknown" ? undefined : literals);
      inventory.addPackagesNamedIn(`"${literals.join('"\n"')}"`);
      return;
    }
    for (const text of SCRIPT.test(file) || DATA.test(file) ? textsOf(file) : []) {
      if (SCRIPT.test(file)) names?.addScript(text);
      else names?.addData(text);
      // A package's own tools name many others that no browser asks for.
      if (!nameInContext(graph.root, file).includes("node_modules"))
        inventory.addPackagesNamedIn(text);
    }
  };
  const built = new Set([...graph.pages.map(({ file }) => file), ...graph.partials]);
  for (const { file } of graph.publicFiles) scanFile(file);
  for (const file of inventory.files) if (!built.has(file)) scanFile(file);
}
