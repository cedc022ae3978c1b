// What a phone fetches for a page beside its scripts and sheets. It is an estimate, for the command's table.
import { unescapeCss } from "@decant/core";
import { urlsInSrcset } from "../../html/url-lists";
import type { PageRule } from "./css/cascade";
import { holdsAt, pixelsOf, shareOf } from "./css/lengths";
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

/** The faces that the page's text is likely to need: upright, in the weights that its rules name. */
function fontsOf(view: PageView, rules: readonly PageRule[]): Found {
  const faces = view.stylings
    .flatMap(({ sheets }) => sheets)
    .flatMap((sheet) =>
      allRulesIn(sheet.rules)
        .filter(({ atKeyword }) => atKeyword === "font-face")
        .map((face): [Rule, Sheet] => [face, sheet]),
    )
    .filter(([face]) => !/italic|oblique/.test(valueIn(face, "font-style") ?? ""));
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

/** The images and fonts that a phone fetches before it scrolls. */
export function firstMediaOf(view: PageView): OutputFile[] {
  const namesFiles = view.stylings.some(({ sheets }) =>
    sheets.some(({ scan }) => scan.urls.some(({ url }) => !url.startsWith("data:"))),
  );
  const { rules = [], matcher } = namesFiles ? view.atFirst : {};
  const holding = rules.filter(
    ({ media, selectors }) =>
      media.every((one) => holdsAt(one, PHONE.width)) &&
      selectors.some((one) => matcher!.matchesAny(one)),
  );
  const backgrounds = holding
    .filter(({ rule }) => rule.declarations.some(({ value }) => value.includes("url(")))
    .flatMap(({ rule, sheet }) =>
      sheet.scan.urls
        .filter(({ start }) => start > rule.start && start < rule.end)
        .map(({ url }) => view.files.at(url, sheet.url)),
    );
  return [...new Set([...inMarkup(view), ...backgrounds, ...fontsOf(view, holding)])].filter(
    (file) => file !== undefined,
  );
}
