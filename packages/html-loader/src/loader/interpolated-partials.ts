import path from "node:path";
import { splitQuery, lazy, type Span } from "@decant/core";
import type { LoaderContext } from "webpack";
import { findInterpolations, findRequires, type Require } from "../html/interpolations";
import { applyEdits, originsOf, type TracedText, traceFrom, traceOf } from "../html/traced-text";
import type { Settings } from "./options/settings";
import type { HtmlSource } from "./read-html";

const reading = lazy<typeof import("./includes/partials")>(() => require("./includes/partials"));
const rebasing = lazy<typeof import("./includes/rebase-partials")>(() =>
  require("./includes/rebase-partials"),
);

type Loader = LoaderContext<unknown>;

/**
 * The query of a module that only runs to give a page its HTML, and leaves its URLs for the page to
 * scan. A partial's has a value: the folder that the page's URLs count from, in hex.
 */
const UNSCANNED = "decant-unscanned";
const UNSCANNED_QUERY = new RegExp(`[?&]${UNSCANNED}(?:=([\\da-f]*))?$`);

export const isUnscanned = (loader: Loader): boolean => UNSCANNED_QUERY.test(loader.resourceQuery);

export const unscannedRequest = (loader: Loader): string =>
  `${loader.request}${loader.resourceQuery ? "&" : "?"}${UNSCANNED}`;

/** Each `${require("….html")}` among the markup. Inside a tag or a `<script>`, it gives only text. */
function findPartialRequires(loader: Loader, text: string, settings: Settings): Require[] {
  if (!settings.interpolate) return [];
  const extensions = [".html", ".htm", path.extname(loader.resourcePath).toLowerCase()];
  const requires = findInterpolations(text, settings.interpolate)
    .found.flatMap(findRequires)
    .filter(({ request }) =>
      extensions.includes(path.extname(splitQuery(request)[0]).toLowerCase()),
    );
  if (requires.length === 0) return [];
  const [, tokens] = rebasing.scanTemplate(text, settings);
  const notMarkup = tokens.map((token): Span => ({
    start: token.start,
    end: (token.kind === "start" && token.content ? token.content : token).end,
  }));
  let next = 0;
  return requires.filter(({ start }) => {
    while (next < notMarkup.length && notMarkup[next]!.end <= start) next++;
    return next === notMarkup.length || notMarkup[next]!.start > start;
  });
}

/** Makes an unscanned module's text part of its page, and asks for its partials in the same way. */
export function asPartOfPage(loader: Loader, settings: Settings, source: HtmlSource): HtmlSource {
  const hex = UNSCANNED_QUERY.exec(loader.resourceQuery)![1];
  let traced = traceFrom(source.origins, source.text);
  let to: string;
  if (hex === undefined) {
    to = rebasing.baseFolderOf(loader, traced, settings);
  } else {
    to = path.resolve(loader.rootContext, Buffer.from(hex, "hex").toString());
    // Its own includes already count from its folder, so all of it moves as one file.
    const whole = traceOf({ file: settings.file, text: source.text });
    traced = rebasing.rebaseUrls(loader, whole, settings, { applies: () => true, to });
  }
  const folder = Buffer.from(path.relative(loader.rootContext, to) || ".").toString("hex");
  const edits = findPartialRequires(loader, traced.text, settings).map(({ end, request }) => {
    const separator = splitQuery(request)[1] ? "&" : "?";
    return { start: end, end, replacement: `${separator}${UNSCANNED}=${folder}` };
  });
  traced = applyEdits(traced, edits);
  return { ...source, text: traced.text, origins: originsOf(traced, settings.file) };
}

/**
 * The partials that a page's code requires by a relative path, by absolute path, as they will stand
 * in the page. They are read here only so that diagnostics can point into them.
 */
export function readInterpolatedPartials(
  loader: Loader,
  settings: Settings,
  page: TracedText,
): Map<string, TracedText> {
  const partials = new reading.Partials(loader, settings);
  const readRequired = (text: string, file: string): void => {
    for (const { request } of findPartialRequires(loader, text, settings)) {
      if (/^\.\.?\//.test(request)) partials.read({ url: request, isForServer: false }, { file });
    }
  };
  readRequired(page.text, settings.file);
  // The map grows while it is walked, which takes in the partials of partials.
  for (const { text, file } of partials.sources.values()) readRequired(text, file);

  const move = { applies: () => true, to: rebasing.baseFolderOf(loader, page, settings) };
  return new Map(
    Array.from(partials.sources, ([file, source]) => [
      file,
      rebasing.rebaseUrls(loader, traceOf(source), settings, move),
    ]),
  );
}
