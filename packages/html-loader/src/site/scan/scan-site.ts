import { StringDecoder } from "node:string_decoder";
import { fillHoles, isCssFile, isScript, nameInContext, prefersHashedNames } from "@decant/core";
import { relationsOf } from "../../html/default-sources";
import { isJavaScript } from "../../html/languages";
import { tokenize, valueOf } from "../../html/tokens";
import { Policy } from "../../policy";
import { spellingsOf } from "../../policy/file-names";
import { Observations } from "../../policy/observations";
import { isFontService } from "../../policy/white-space-rules";
import type { SiteContext } from "../discover/site-context";
import type { Page, ScriptSource, SiteGraph } from "../discover/site-graph";
import { piecesOf } from "../resolve/disk-file";
import { Inventory } from "./inventory";
import { filesInUse, type UsedFiles, usedFilesOf } from "./used-files";

export interface Scan {
  readonly policy: Policy;
  readonly used: UsedFiles;
  /** Under `mirror`. */
  readonly inventory?: Inventory;
}

const DATA =
  /\.(?:json[5lc]?|geojson|webmanifest|appcache|manifest|xml|txt|[ct]sv|ya?ml|toml|x?html?|tpl|template|hbs|handlebars|mustache|ejs|php|importmap)$|[\\/](?:_headers|_redirects|\.htaccess)$/i;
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

function observePage({ analysis: { text }, nonAssets }: Page, seen: Observations): void {
  const tokens = tokenize(text);
  seen.addMarkup(text, tokens);
  const followed = new Set<number | undefined>();
  for (const [{ tag, role }, target] of nonAssets) {
    const file =
      target.kind === "mirrored" ? target.file : target.kind === "copy" && target.copy.file;
    // Such as style.php, whose text only a server knows.
    if (!file || (role === "stylesheet" ? isCssFile(file) : isScript(file)))
      followed.add(tag?.start);
  }
  for (const tag of tokens) {
    if (tag.kind !== "start" || followed.has(tag.start)) continue;
    if (tag.name === "script" && isJavaScript(text, tag)) {
      const url = valueOf(text, tag, "src");
      seen.hasUnreadScripts ||= Boolean(url);
      seen.readsParameters ||= /\bangular\b/i.test(url ?? "");
    } else if (tag.name === "link" && relationsOf(text, tag).includes("stylesheet")) {
      seen.hasUnreadStyles ||= !isFontService(valueOf(text, tag, "href") ?? "");
    }
  }
}

/** Gives `seen` all that may depend on a file or on a page, and the inventory the packages that it names. */
function readSite(
  graph: SiteGraph,
  used: UsedFiles,
  inventory?: Inventory,
  seen?: Observations,
): void {
  const dataFiles = used.moduleGraphs.flatMap((modules) => modules.dataFiles);
  for (const file of [...used.named, ...used.modules.keys(), ...dataFiles]) {
    inventory?.addPackagesNamedIn(nameInContext(graph.root, file));
  }
  for (const page of graph.pages) {
    // What goes through the rules needs no copy of its package.
    const built = [...page.targets].filter(([, { kind }]) => kind === "entry" || kind === "asset");
    const holes = built.map(([hole]) => hole);
    inventory?.addPackagesNamedIn(fillHoles(page.analysis.text, holes, () => ""));
    if (seen) observePage(page, seen);
  }
  for (const { text } of used.sheets.values()) seen?.addSelectors(text);

  const observeScript = ({ text, facts }: ScriptSource): void =>
    seen?.addScript(text, facts.syntax === "unknown" ? undefined : facts.literals);
  const parsed = new Map([...used.classicScripts, ...used.modules]);
  const readFile = (file: string): void => {
    const source = parsed.get(file);
    if (source) {
      observeScript(source);
      inventory?.addPackagesNamedIn(`"${source.facts.literals.join('"\n"')}"`);
      return;
    }
    for (const text of isScript(file) || DATA.test(file) ? textsOf(file) : []) {
      if (isScript(file)) seen?.addScript(text);
      else seen?.addData(text);
      // A package's own tools name many others that no browser asks for.
      if (!nameInContext(graph.root, file).includes("node_modules"))
        inventory?.addPackagesNamedIn(text);
    }
  };
  for (const { source } of graph.scripts) observeScript(source);
  for (const { file } of [...graph.publicFiles, ...graph.guessed]) readFile(file);
  const built = new Set([...graph.pages.map(({ file }) => file), ...graph.partials]);
  for (const file of inventory?.files ?? []) if (!built.has(file)) readFile(file);
}

/** Reads a site's pages, scripts and data once, for all that the policy is asked later. */
export function scanSite(site: SiteContext, graph: SiteGraph): Scan {
  const { compilation, mirror, named, isKept, isServed } = site;
  const used = usedFilesOf(graph);
  for (const file of mirror ? filesInUse(graph, used) : []) named.add(file);
  const inventory = mirror && new Inventory(site, graph.partials);
  const seen = new Observations(
    new Set([...(inventory?.files ?? []), ...used.named].flatMap(spellingsOf)),
  );
  const hasQuestions =
    compilation.options.optimization.minimize ||
    site.optimize ||
    (mirror && prefersHashedNames(compilation.compiler)) ||
    (!isServed && graph.pages.some(({ analysis }) => analysis.secondPass));
  if (hasQuestions || inventory?.hasPackages)
    readSite(graph, used, inventory, hasQuestions ? seen : undefined);
  const policy = new Policy(seen, { all: inventory?.files ?? [], isKept, read: piecesOf });
  return { policy, used, inventory };
}
