import {
  type CssUrl,
  escapeUrl,
  type ImageFacts,
  scanCss,
  type Span,
  unsafeInCss,
} from "@decant/core";
import type { PageScripts } from "../../../policy/page-scripts";
import { sourceOfFace, splitFace } from "../fonts/faces";
import { type OutputFile, urlBeside } from "../output-files";
import { mayReplace, type Tools } from "../tools";
import { allRulesIn, parseRules, type Rule, valueIn } from "./rules";

export type CssEdit = Span & { text: string };

/** A cursor or a mask may take fewer formats, and a custom property may end up as either. */
const SHOWS_IMAGE =
  /^(?:background(?:-image)?|border-image(?:-source)?|list-style(?:-image)?|content)$/;

/** A sheet of sprites shows a few pixels at a time, so it gets more care than a photo does. */
function kindIn(rule: Rule, file: OutputFile, { kind }: ImageFacts): ImageFacts["kind"] {
  if (valueIn(rule, "image-rendering")) return "exact";
  const fills = rule.declarations.some(
    ({ property, value }) =>
      property.startsWith("background") && /\b(?:cover|contain)\b/.test(value),
  );
  return kind === "photo" && !fills && /\.(?:png|gif)$/i.test(file.name) ? "graphic" : kind;
}

/** The edits, in order, that have some CSS use lighter images and split fonts. */
export async function lightenCss(
  css: string,
  fileAt: (url: string) => OutputFile | undefined,
  tools: Tools,
  scripts: PageScripts,
): Promise<CssEdit[]> {
  const { images, fonts, newFiles, usedByCss } = tools;
  const urls = /url\(|image-set\(/i.test(css)
    ? scanCss(css).urls.filter(({ url }) => !url.startsWith("data:"))
    : [];
  if (urls.length === 0) return [];

  const image = async (
    rule: Rule,
    { start, end, url, quote }: CssUrl,
  ): Promise<CssEdit | undefined> => {
    const file = url.includes("#") ? undefined : fileAt(url);
    if (!file || !mayReplace(tools, file, scripts, "readsBackgrounds")) return undefined;
    const facts = await images?.factsOf(file);
    const variant =
      facts && (await images!.of(file, { ...facts, kind: kindIn(rule, file, facts) }));
    if (!variant) return undefined;
    const name = newFiles.add(variant);
    usedByCss.set(file.digest(), name);
    return { start, end, text: escapeUrl(urlBeside(url, name), unsafeInCss(quote)) };
  };
  const face = async (rule: Rule): Promise<CssEdit | undefined> => {
    const { url = "" } = sourceOfFace(rule, urls) ?? {};
    const file = css[rule.end - 1] === "}" ? fileAt(url) : undefined;
    const split = file && mayReplace(tools, file, scripts) && (await fonts?.split(file));
    if (!split) return undefined;
    const nameOf = (): string => {
      usedByCss.set(file.digest(), newFiles.add(split.variant));
      return usedByCss.get(file.digest())!;
    };
    const text = splitFace(rule, url, split, nameOf);
    return text === undefined ? undefined : { start: rule.end - 1, end: rule.end, text };
  };
  const editsOf = (rule: Rule): Promise<CssEdit | undefined>[] => {
    if (rule.atKeyword === "font-face") return [face(rule)];
    return rule.declarations
      .filter(
        ({ property, value }) =>
          SHOWS_IMAGE.test(property) && /url\(|image-set\(/i.test(value) && !/type\(/i.test(value),
      )
      .flatMap(({ start, end }) => urls.filter((url) => url.start > start && url.start < end))
      .map((url) => image(rule, url));
  };
  const edits = await Promise.all(allRulesIn(parseRules(css)).flatMap(editsOf));
  return edits.filter((edit) => edit !== undefined).sort((a, b) => a.start - b.start);
}
