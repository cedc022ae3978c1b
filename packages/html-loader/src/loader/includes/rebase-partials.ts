import { existsSync } from "node:fs";
import path from "node:path";
import { isFile, kindOf, looksLikeTemplate, parseLocalUrl, rootsOf } from "@decant/core";
import type { LoaderContext } from "webpack";
import { findBase } from "../../html/base";
import { rebaseUrl } from "../../html/includes/rebase";
import { findRelativeUrls, type RelativeUrl } from "../../html/includes/relative-urls";
import { findInterpolations, findRequires } from "../../html/interpolations";
import { mask } from "../../html/mask";
import type { SourceText } from "../../html/origins";
import { type Token, tokenize } from "../../html/tokens";
import { applyEdits, type Edit, runFrom, type TracedText } from "../../html/traced-text";
import type { Settings } from "../options/settings";

type Loader = LoaderContext<unknown>;

const LONGEST_PATH = 4096;
const FILE_NAME = /^[^\n"{[]{1,1000}\.[a-z\d]{1,12}(?:[?#]|$)/i;

const folderOf = (loader: Loader, { file }: SourceText): string =>
  path.dirname(path.resolve(loader.rootContext, file));

/** Whether webpack would take the first step of a URL for an alias or a package. */
function isModuleName(loader: Loader, name: string): boolean {
  const alias = loader._compilation?.options?.resolve?.alias ?? {};
  const aliases = Array.isArray(alias) ? alias.map((entry) => entry.name) : Object.keys(alias);
  if (aliases.some((key) => key.split(/[/$]/, 1)[0] === name)) return true;
  return (
    /^[\w@][\w.-]*$/.test(name) && existsSync(path.join(loader.rootContext, "node_modules", name))
  );
}

/** Whether something at `file` answers a link, as about.html answers one to "about". */
function answers(loader: Loader, file: string): boolean {
  return [file, `${file}.html`, path.join(file, "index.html")].some((one) => {
    // webpack checks only whether such a path exists. So an edit to one page rebuilds no other.
    if (one.length < LONGEST_PATH && !one.includes("\0")) loader.addMissingDependency(one);
    return kindOf(one) === "file";
  });
}

/**
 * Whether a URL names something beside the file that it was written in, which is in `folder`. A server
 * pastes a partial as it is, so one that was written for a server names files in `pageFolder`.
 */
function countsFromFolder(
  loader: Loader,
  { url, kind }: RelativeUrl,
  [folder, pageFolder]: [string, string],
): boolean {
  if (kind === "specifier") return true;
  const name = parseLocalUrl(url)!.path;
  if (kind === "guess") return FILE_NAME.test(url) && isFile(loader, path.join(folder, name));
  if (answers(loader, path.join(folder, name))) return true;
  if (kind !== "base" && answers(loader, path.join(pageFolder, name))) return false;
  const [firstStep = ""] = name.split("/", 1);
  return !looksLikeTemplate(firstStep) && !isModuleName(loader, firstStep);
}

/** The text with its `${…}` hidden, and its tokens. */
export function scanTemplate(text: string, { interpolate }: Settings): [string, Token[]] {
  const scanned = interpolate ? mask(text, findInterpolations(text, interpolate).found) : text;
  return [scanned, tokenize(scanned)];
}

/** The folder that a page's relative URLs count from: its own, or the one that `<base>` names. */
export function baseFolderOf(loader: Loader, traced: TracedText, settings: Settings): string {
  if (!/<base\s/i.test(traced.text)) return loader.context;
  const { start = 0, folder: way } = findBase(...scanTemplate(traced.text, settings)) ?? {};
  if (way === undefined) return loader.context;
  if (!way.startsWith("/")) return path.join(folderOf(loader, runFrom(traced, start).source), way);
  // A base that names no folder of the site says where the site itself is mounted.
  const roots = rootsOf(loader);
  const folders = roots.map((root) => path.join(root, way));
  return folders.find((folder) => existsSync(folder)) ?? roots[0] ?? loader.context;
}

export interface Move {
  /** Whether the text of this source is moved. */
  applies(source: SourceText): boolean;
  /** The folder that its URLs must count from. */
  to: string;
}

function rebase(loader: Loader, traced: TracedText, urls: RelativeUrl[], move: Move): TracedText {
  const edits = urls.flatMap((url): Edit[] => {
    const { start, end, kind } = url;
    const { source } = runFrom(traced, start);
    if (!move.applies(source)) return [];
    const from = folderOf(loader, source);
    const to = kind === "base" ? loader.context : move.to;
    if (path.relative(from, to) === "" || !countsFromFolder(loader, url, [from, to])) return [];
    return [{ start, end, replacement: rebaseUrl(traced.text.slice(start, end), kind, from, to) }];
  });
  return applyEdits(
    traced,
    edits.sort((a, b) => a.start - b.start),
  );
}

/**
 * Makes the relative URLs of partials count from the page. It reads the joined text, since a partial
 * can only be read in its place: it may stand inside a `<style>`, or close a tag that another opened.
 */
export function rebaseUrls(
  loader: Loader,
  traced: TracedText,
  settings: Settings,
  move: Move,
): TracedText {
  const urls = findRelativeUrls(...scanTemplate(traced.text, settings), settings.sources);
  return rebase(loader, traced, urls, move);
}

/** The same for each `${require("./…")}` of a partial, which now runs as the page's code. */
export function rebaseRequires(
  loader: Loader,
  traced: TracedText,
  { interpolate }: Settings,
  applies: Move["applies"],
): TracedText {
  if (!interpolate) return traced;
  const urls = findInterpolations(traced.text, interpolate)
    .found.flatMap(findRequires)
    .filter(({ request }) => /^\.\.?\//.test(request))
    .map(({ start, end, request }): RelativeUrl => ({
      start,
      end,
      url: request,
      kind: "specifier",
    }));
  return rebase(loader, traced, urls, { applies, to: loader.context });
}
