// What a phone fetches for a page beside its scripts and sheets. It is an estimate, for the command's table.
import { memoizeWeakly, unescapeCss } from "@decant/core";
import { urlsInSrcset } from "../../html/url-lists";
import { liveRulesOf, type PageRule } from "./css/cascade";
import { holdsAt, pixelsOf, shareOf } from "./css/lengths";
import { BEFORE_SCRIPTS, Matcher } from "./css/matcher";
import { allRulesIn, familyOf, type Rule, valueIn } from "./css/rules";
import { sourceOfFace } from "./fonts/faces";
import { parseRanges } from "./fonts/unicode-range";
import type { OutputFile } from "./output-files";
import type { Element } from "./page/document";
import { layOut, PHONE } from "./page/first-screen";
import type { PageView } from "./page/page-view";
import type { Sheet } from "./page/sheets";

const DENSITY = 2;
/** Chromium loads a lazy image once it is this near to the screen. */
const LAZY_DISTANCE = 1250;

type Found = (OutputFile | undefined)[];

function widthOfSlot(sizes = ""): number {
  for (const entry of sizes.split(",")) {
    const words = entry.trim().split(" ");
    const length = words.pop();
    if (holdsAt(words.join(" "), PHONE.width))
      return pixelsOf(length) ?? (shareOf(length, /^vw$/) ?? 1) * PHONE.width;
  }
  return PHONE.width;
}

function urlOfImage(image: Element): string | undefined {
  const sources = image.parent!.name === "picture" ? image.parent!.children : [image];
  const { attributes } =
    sources.find(
      (one) => one.name === "source" && holdsAt(one.attributes.get("media") ?? "", PHONE.width),
    ) ?? image;
  const srcset = attributes.get("srcset") ?? "";
  const candidates = urlsInSrcset(srcset).map(({ start, end }) => {
    const [, number = 1, unit] = /^ +([\d.]+)([wx])/.exec(srcset.slice(end, end + 20)) ?? [];
    return {
      url: srcset.slice(start, end),
      density: Number(number) / (unit === "w" ? widthOfSlot(attributes.get("sizes")) : 1),
    };
  });
  candidates.sort((a, b) => a.density - b.density);
  return (
    (candidates.find(({ density }) => density >= DENSITY) ?? candidates.at(-1))?.url ??
    attributes.get("src")
  );
}

const urlOfVideo = ({ attributes, children }: Element): string | undefined =>
  attributes.get("src") ?? children[0]?.attributes.get("src");

function inMarkup(view: PageView): Found {
  const { document } = view;
  const isLazy = ({ attributes }: Element): boolean => attributes.get("loading") === "lazy";
  const images = document.named("img");
  const places = images.some(isLazy)
    ? layOut(document.body!, view.atFirst, PHONE, () => undefined)
    : undefined;
  const loads = (image: Element): boolean =>
    !isLazy(image) || (places!.get(image)?.top ?? Infinity) < PHONE.height + LAZY_DISTANCE;
  return [
    ...images.filter(loads).map(urlOfImage),
    ...document.named("video").map(({ attributes }) => attributes.get("poster")),
    ...document
      .named("video")
      .filter(({ attributes }) => attributes.has("autoplay"))
      .map(urlOfVideo),
    ...document.elements.map(
      ({ attributes }) => /url\(\s*["']?([^"')]+)/.exec(attributes.get("style") ?? "")?.[1],
    ),
  ].map((url) => view.fileAt(url));
}

const weightOf = (value = ""): number => (/bold/.test(value) ? 700 : parseInt(value) || 400);

const uprightFacesIn = memoizeWeakly((sheet: Rule): Rule[] =>
  allRulesIn(sheet)
    .filter(({ atKeyword }) => atKeyword === "font-face")
    .filter((face) => !/italic|oblique/.test(valueIn(face, "font-style") ?? "")),
);

const namesFile = memoizeWeakly(({ declarations }: Rule): boolean =>
  declarations.some(({ value }) => /url\((?!["']?data:)/.test(value)),
);

const bearsOnFonts = memoizeWeakly(({ declarations }: Rule): boolean =>
  declarations.some(({ property }) => /^(?:font|content|--)/.test(property)),
);

/** The faces that the page's text is likely to need: those in the weights that its rules name. */
function fontsOf(view: PageView, faces: [Rule, Sheet][], rules: readonly PageRule[]): Found {
  if (faces.length === 0) return [];
  const valuesOf = (properties: RegExp, among = rules): string[] =>
    among.flatMap(({ rule }) =>
      rule.declarations
        .filter(({ property }) => properties.test(property))
        .map(({ value }) => value.toLowerCase()),
    );
  const icons = unescapeCss(valuesOf(/^(?:content|--)/).join("")).match(/\p{Co}/gu) ?? [];
  const letters = new Set(
    view.document.elements
      .filter(({ name }) => !/^(?:script|style)$/.test(name))
      .flatMap(({ text }) => [...new Set(text)]),
  );
  const covers = (face: Rule, characters: Iterable<string>): boolean => {
    const ranges = parseRanges(valueIn(face, "unicode-range"));
    return [...characters]
      .map((one) => one.codePointAt(0)!)
      .some(
        (point) => point > 32 && ranges.some(([first, last]) => point >= first && point <= last),
      );
  };
  const withFonts = rules.filter((rule) => valuesOf(/^(?:font|--)/, [rule]).length > 0);
  const isNeeded = (face: Rule): boolean => {
    const family = familyOf(face);
    const naming = withFonts.filter((rule) =>
      valuesOf(/^(?:font|--)/, [rule]).some((value) => value.includes(family)),
    );
    const isForIcons = icons.length > 0 && /icon|awesome|symbol/.test(family);
    const weights = [
      ...(isForIcons ? [] : ["400"]),
      ...valuesOf(/^font-weight$/, isForIcons ? naming : rules),
    ].map(weightOf);
    const distanceOf = (one: Rule, weight: number): number =>
      Math.abs(weightOf(valueIn(one, "font-weight")) - weight);
    const rivals = faces.map(([one]) => one).filter((one) => familyOf(one) === family);
    const isNearest = (weight: number): boolean =>
      rivals.every((rival) => distanceOf(face, weight) <= distanceOf(rival, weight));
    return (
      naming.length > 0 &&
      (weights.length === 0 || weights.some(isNearest)) &&
      covers(face, isForIcons ? icons : letters)
    );
  };
  return faces
    .filter(([face]) => isNeeded(face))
    .map(([face, sheet]) => view.files.at(sourceOfFace(face, sheet.scan.urls)?.url, sheet.url));
}

function inStyles(view: PageView): Found {
  const sheets = view.stylings.flatMap((styling) => styling.sheets);
  if (sheets.every(({ scan }) => scan.urls.every(({ url }) => url.startsWith("data:")))) return [];
  const faces = sheets.flatMap((sheet) =>
    uprightFacesIn(sheet.rules).map((face): [Rule, Sheet] => [face, sheet]),
  );
  // Few of a framework's thousands of rules bear on this, and matching takes time.
  const matters = (rule: Rule): boolean =>
    namesFile(rule) || (faces.length > 0 && bearsOnFonts(rule));
  const matcher = new Matcher(view.document, BEFORE_SCRIPTS);
  const holding = liveRulesOf(view.stylings, matcher, matters).filter(
    ({ media, selectors }) =>
      media.every((one) => holdsAt(one, PHONE.width)) &&
      selectors.some((one) => matcher.matchesAny(one)),
  );
  const backgrounds = holding
    .filter(({ rule }) => namesFile(rule))
    .flatMap(({ rule, sheet }) =>
      sheet.scan.urls
        .filter(({ start }) => start > rule.start && start < rule.end)
        .map(({ url }) => view.files.at(url, sheet.url)),
    );
  return [...backgrounds, ...fontsOf(view, faces, holding)];
}

/** The images and fonts that a phone fetches before it scrolls. */
export function firstMediaOf(view: PageView): OutputFile[] {
  return [...new Set([...inMarkup(view), ...inStyles(view)])].filter((file) => file !== undefined);
}
