// Takes stylesheets off the way to the first paint:
//
//     <head><link a> <style b></head>                 <body>…                    <script>
//     <head><style: part of a> <style b></head>       <body>… <link a> <style b> <script>
//
// From the first link that moves, all the CSS of the head is stated again in its order. What stays in
// the head is then a copy that comes earlier, and so never wins.
import { scanCss } from "@decant/core";
import { isJavaScript, scriptKindOf } from "../../../html/languages";
import { isStyleService } from "../../../policy/page-scripts";
import { type Edits, formatTag } from "../../render/edits";
import { ancestorsOf, type Document, type Element, relationsOf } from "../page/document";
import type { PageView } from "../page/page-view";
import type { ScriptsOfPage } from "../page/scripts";
import type { Styling } from "../page/sheets";
import type { Cascade } from "./cascade";
import { CriticalCss } from "./critical";
import { isUnseenAt } from "./link-place";
import { compoundsOf, keyOf } from "./selectors";
import { styleRulesOf } from "./style-rules";

/** With any other attribute, a tag may be there for a script to find or to switch. */
const PLAIN_ATTRIBUTE = /^(?:rel|href|type|media|integrity|crossorigin|referrerpolicy|charset)$/;
/** A second statement of a layer with no name is a second layer. A namespace ends with its sheet. */
const CANNOT_REPEAT = /@layer\s*\{|@namespace/i;
/** In bytes. More than this goes into a page only if it is a small part of the whole. */
const SMALL_CSS = 30_000;
const SHORT_MARKUP = 100_000;
const LINK_ID = "deferred-styles";

function runsAtOnce(document: Document, element: Element): boolean {
  const { attributes, name } = element;
  const token = name === "script" && document.tokenOf(element);
  if (
    !token ||
    !isJavaScript(document.text, token) ||
    scriptKindOf(document.text, token) === "module"
  )
    return false;
  return !attributes.has("src") || !(attributes.has("async") || attributes.has("defer"));
}

const hidesCss = ({ name, text }: Element): boolean =>
  name === "noscript" && /<(?:style|link)\b/i.test(text);

/** A browser has to meet these early, and before any URL. */
export const isDeclaration = ({ name, attributes }: Element): boolean =>
  name === "base" ||
  (name === "meta" && (attributes.has("charset") || attributes.has("http-equiv")));

function canRepeat({ element, sheets }: Styling): boolean {
  return (
    [...element.attributes.keys()].every((name) => PLAIN_ATTRIBUTE.test(name)) &&
    (element.name === "style" || relationsOf(element).length === 1) &&
    !sheets.some(({ text, wrappers }) => CANNOT_REPEAT.test(text) || wrappers.includes("@layer "))
  );
}

function canInline({ element, sheets, unread }: Styling): boolean {
  const isForScreens = element.attributes.get("media")?.trim().toLowerCase() !== "print";
  // Imports stand first in a sheet, so those from other hosts cannot mix with inlined ones.
  const importsFit =
    unread.length === 0 ||
    (sheets.length === 1 && unread.every((url) => /^(?:https?:)?\/\//.test(url)));
  const ordersLayers = sheets
    .slice(0, -1)
    .some(({ scan }) => scan.layers.length > 0 && scan.imports.length > 0);
  return (
    element.name === "link" && sheets.length > 0 && isForScreens && importsFit && !ordersLayers
  );
}

/** Whether something other than the cascade depends on where the page's sheets are. */
function isPinned({ document, stylings }: PageView, { all: scripts }: ScriptsOfPage): boolean {
  const sheets = stylings.flatMap((styling) => styling.sheets);
  let classes: Set<string | undefined> | undefined;
  const isClassOfPage = (name: string): boolean => {
    classes ??= new Set([
      ...document.elements.flatMap((element) => element.classes.map((one) => `.${one}`)),
      ...sheets
        .flatMap(({ rules }) => styleRulesOf(rules))
        .flatMap(({ selectors }) => selectors.flatMap(compoundsOf))
        .flatMap(({ tokens }) => tokens.map(keyOf)),
    ]);
    return classes.has(`.${name}`);
  };
  // Such a URL counts from the sheet that uses the property, and a copy in the page is another sheet.
  const inMarkup = [
    ...document.named("style").map(({ text }) => text),
    ...document.elements.flatMap(({ attributes }) => attributes.get("style") ?? []),
  ];
  const hasLooseUrl = inMarkup
    .filter((css) => css.includes("--"))
    .some((css) =>
      scanCss(css).urls.some(
        ({ customProperty, url }) => customProperty && !/^(?:[a-z]+:|[/#])/i.test(url),
      ),
    );
  const usesStyleService = document
    .named("script")
    .some(({ attributes }) => isStyleService(attributes.get("src") ?? ""));
  return (
    hasLooseUrl ||
    usesStyleService ||
    scripts.has("findsSheets") ||
    scripts.has("hydrates") ||
    scripts.addsCompetingCss(isClassOfPage)
  );
}

/** Before the body's first CSS, or its first script that runs at once. Nothing if that gains nothing. */
function placeInBody({ document, stylings }: PageView): number | undefined {
  const { elements, body, tokens, text } = document;
  const inBody = elements.slice(elements.indexOf(body!) + 1);
  const styled = new Set(stylings.map(({ element }) => element));
  const next = inBody.findIndex(
    (one) => styled.has(one) || hidesCss(one) || runsAtOnce(document, one),
  );
  if (next < 0) {
    const end = tokens.findLast((token) => token.kind === "end" && token.name === "body");
    return end && inBody.every(({ start }) => start < end.start) ? end.start : text.length;
  }
  const shows = ({ name, text: own }: Element): boolean =>
    name === "img" || (!/^(?:no)?script$/.test(name) && own.trim() !== "");
  const isInSvg = ancestorsOf(inBody[next]!).some(({ isForeign }) => isForeign);
  return inBody.slice(0, next).some(shows) && !isInSvg ? inBody[next]!.start : undefined;
}

/** Says whether it did. Call it last, since it repeats elements as the other edits leave them. */
export function deferSheets(
  view: PageView,
  scripts: ScriptsOfPage,
  inUse: Cascade,
  edits: Edits,
): boolean {
  const { document, stylings } = view;
  const stylingOf = new Map(stylings.map((styling) => [styling.element, styling]));
  const { children } = document.head;
  const lastFixed = children.findLastIndex((element) => {
    const styling = stylingOf.get(element);
    return styling ? !canRepeat(styling) : runsAtOnce(document, element) || isDeclaration(element);
  });
  const free = children.slice(lastFixed + 1);
  const moving = free.flatMap((element) => stylingOf.get(element) ?? []).filter(canInline);
  const offset = moving.length > 0 && !isPinned(view, scripts) ? placeInBody(view) : undefined;
  if (offset === undefined || !isUnseenAt(document.text, offset, inUse)) return false;

  const withoutScripts = document
    .named("noscript")
    .map(({ text }) => text)
    .join();
  const maySet = (name: string): boolean =>
    scripts.early.spells(name, true) || withoutScripts.includes(name);
  const isStill = scripts.early.all.length === 0 && !withoutScripts;
  const critical = new CriticalCss(
    isStill ? view.atFirst : view.cascadeWith({ hasVisitor: false, maySet }),
    document.text,
  );
  const parts = moving.map((styling) => critical.of(styling));
  const whole = moving
    .flatMap(({ sheets }) => sheets)
    .reduce((sum, { text }) => sum + text.length, 0);
  if (parts.join("").length > Math.max(SMALL_CSS, whole / 2)) return false;

  const isForFonts = ({ sheets, unread }: Styling): boolean =>
    sheets.length === 0 && unread.every((url) => /\/\/fonts\./.test(url));
  const repeated = free
    .slice(free.indexOf(moving[0]!.element))
    .filter((element) =>
      stylingOf.has(element) ? !isForFonts(stylingOf.get(element)!) : hidesCss(element),
    );
  const tags = repeated.map((element) => edits.applyTo(document.text, element)).join("");
  // The sheet used to hold the paint until the markup was in. A navigation bar that is painted with half
  // of its items would shift, so `expect` takes that over, where the markup is short.
  const isAwaited = offset - moving[0]!.element.start < SHORT_MARKUP;
  const expect = formatTag("link", { rel: "expect", href: `#${LINK_ID}`, blocking: "render" });
  edits.insert(offset, isAwaited ? tags.replace(/^<link/i, `$& id="${LINK_ID}"`) : tags);
  if (isAwaited) edits.insert(moving[0]!.element.start, expect);
  moving.forEach(({ element }, index) => {
    const media = element.attributes.get("media");
    edits.replace(element, parts[index] ? formatTag("style", { media }, parts[index]) : "");
  });
  return true;
}
