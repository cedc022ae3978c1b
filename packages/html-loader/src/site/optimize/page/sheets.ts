import { posix } from "node:path";
import { closeCss, type CssScan, memoize, memoizeWeakly, scanCss } from "@decant/core";
import { isStyleService } from "../../../policy/page-scripts";
import { isFontService } from "../../../policy/white-space-rules";
import { parseRules, type Rule } from "../css/rules";
import type { OutputFile, OutputFiles } from "../output-files";
import { type Document, type Element, relationsOf } from "./document";

const LARGEST_SHEET = 8 * 2 ** 20;
const MOST_IMPORTS = 256;

export interface ParsedCss {
  readonly text: string;
  readonly scan: CssScan;
  readonly rules: Rule;
}

/** One file's CSS, or that of a `<style>`. */
export interface Sheet extends ParsedCss {
  /** What its relative URLs count from. */
  readonly url: string;
  /** The same as the page would write it. */
  readonly href: string;
  /** The preludes of the at-rules that mean what its `@import`'s conditions do, the outermost first. */
  readonly wrappers: readonly string[];
}

/** A `<link>` or a `<style>`, with its sheets in the order of the cascade: those imported come first. */
export interface Styling {
  readonly element: Element;
  readonly sheets: Sheet[];
  /** The URLs of the sheets that the build does not have. */
  readonly unread: string[];
}

function parseCss(written: string): ParsedCss {
  const bare = written.replace(/^\uFEFF/, " ");
  const scan = scanCss(bare);
  const text = closeCss(bare, scan);
  return { text, scan: text === bare ? scan : scanCss(text), rules: parseRules(text) };
}

/** By their text, for as long as a build lives. */
const parserOf = memoizeWeakly((_build: object) => memoize(parseCss));

/** `layer(a) supports(b:c) print` gives `@media print`, `@supports (b:c)` and `@layer a`. */
function wrappersOf(conditions: string): string[] {
  const [found = "", layer = ""] = /^layer\b(?:\(([^)]*)\))?/i.exec(conditions) ?? [];
  const rest = conditions.slice(found.length).trim();
  const [test = "", supports] =
    /^supports(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))/i.exec(rest) ?? [];
  const media = rest.slice(test.length).trim();
  const all = [
    media && `@media ${media}`,
    supports && `@supports ${supports}`,
    found && `@layer ${layer}`,
  ];
  return all.filter((wrapper): wrapper is string => Boolean(wrapper));
}

/** `url` as the page would write it, where it stands in the sheet that the page knows as `href`. */
export function hrefFrom(href: string, url: string): string {
  if (/^(?:[a-z][a-z\d+.-]*:|\/)/i.test(url)) return url;
  const [path = ""] = href.split(/[?#]/);
  const joined = path.slice(0, path.lastIndexOf("/") + 1) + url;
  return joined.includes("//") ? joined : posix.normalize(joined);
}

const isStylesheetLink = (element: Element): boolean =>
  element.name === "link" && relationsOf(element).includes("stylesheet");

/** Reads the CSS of pages. A file that many of them link is parsed once. */
export class SheetReader {
  private readonly parsed = memoize((file: OutputFile) =>
    parserOf(this.build)(file.read().toString()),
  );

  constructor(
    private readonly files: OutputFiles,
    private readonly build: object,
  ) {}

  stylingsOf({ elements }: Document, base: string): Styling[] {
    const isPreloaded = (element: Element): boolean =>
      element.name === "link" &&
      element.attributes.get("as") === "style" &&
      element.attributes.has("onload");
    return elements
      .filter(
        (element) => element.name === "style" || isStylesheetLink(element) || isPreloaded(element),
      )
      .map((element) => {
        const styling: Styling = { element, sheets: [], unread: [] };
        const page = { url: base, href: "", wrappers: [] };
        if (element.name === "style") this.add(styling, { ...parseCss(element.text), ...page }, []);
        else this.follow(styling, element.attributes.get("href") ?? "", page, []);
        return styling;
      });
  }

  private follow(
    styling: Styling,
    written: string,
    from: Pick<Sheet, "url" | "href" | "wrappers">,
    open: OutputFile[],
  ): void {
    const file = this.files.at(written, from.url);
    if (file && open.includes(file)) return;
    const isReadable = file?.name.toLowerCase().endsWith(".css") && file.size <= LARGEST_SHEET;
    if (!file || !isReadable || styling.sheets.length + open.length > MOST_IMPORTS) {
      styling.unread.push(written);
      return;
    }
    const css = this.parsed(file);
    const place = {
      url: new URL(written, from.url).href,
      href: hrefFrom(from.href, written.trim()),
    };
    this.add(styling, { ...css, ...place, wrappers: from.wrappers }, [...open, file]);
  }

  private add(styling: Styling, sheet: Sheet, open: OutputFile[]): void {
    for (const { target, conditions } of sheet.scan.imports.filter((one) => !one.isMisplaced)) {
      const wrappers = [...sheet.wrappers, ...wrappersOf(conditions)];
      this.follow(styling, target.url, { ...sheet, wrappers }, open);
    }
    styling.sheets.push(sheet);
  }
}

/** Whether the page may get CSS for its elements that the build has not read. */
export function hasUnreadStyles(document: Document, stylings: readonly Styling[]): boolean {
  return (
    stylings.some(({ unread }) => !unread.every(isFontService)) ||
    document.named("noscript").some(({ text }) => /<(?:style|link)\b/i.test(text)) ||
    document.named("script").some(({ attributes }) => isStyleService(attributes.get("src") ?? ""))
  );
}
