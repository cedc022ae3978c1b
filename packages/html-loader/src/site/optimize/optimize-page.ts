import { fillHoles } from "@decant/core";
import type { PageScripts } from "../../policy/page-scripts";
import { endOfHead } from "../analyze/tags";
import { Edits } from "../render/edits";
import { deferSheets, isDeclaration } from "./css/defer";
import { lightenCss } from "./css/lighten";
import { ImageTags } from "./images/image-tags";
import { planImages } from "./images/page-images";
import type { PageView } from "./page/page-view";
import type { ScriptsOfPage } from "./page/scripts";
import { editPreloads } from "./preloads";
import type { Tools } from "./tools";

export interface Permissions {
  /** Its own `<style>`s and `style` attributes may change. */
  readonly editsStyles: boolean;
  /** It may get new ones. */
  readonly addsStyles: boolean;
  readonly browsersHaveContainment: boolean;
}

async function lightenInlineCss(
  view: PageView,
  tools: Tools,
  scripts: PageScripts,
  edits: Edits,
): Promise<void> {
  const { document } = view;
  const lighten = (css: string): ReturnType<typeof lightenCss> =>
    lightenCss(css, (url) => view.fileAt(url), tools, scripts);
  const inElements = document.named("style").map(async (style) => {
    const { start, end } = document.tokenOf(style)!.content!;
    for (const edit of await lighten(document.text.slice(start, end)))
      edits.replace({ start: start + edit.start, end: start + edit.end }, edit.text);
  });
  const styled = document.elements.filter(
    (one) => one.attributes.has("style") && document.tokenOf(one),
  );
  const inAttributes = styled.map(async (element) => {
    const css = element.attributes.get("style")!;
    const style = fillHoles(css, await lighten(css), ({ text }) => text);
    if (style !== css) edits.setAttributes(document.tagOf(element), { style });
  });
  await Promise.all([...inElements, ...inAttributes]);
}

/** The first place in the head for a URL or a style. */
function startOfResources({ document }: PageView): number {
  const { children } = document.head;
  const first = children
    .slice(children.findLastIndex(isDeclaration) + 1)
    .find(({ name }) => /^(?:link|style|script|noscript)$/.test(name));
  return first?.start ?? endOfHead(document.text, document.tokens);
}

export async function optimizePage(
  view: PageView,
  scripts: ScriptsOfPage,
  tools: Tools,
  { editsStyles, addsStyles, browsersHaveContainment }: Permissions,
): Promise<{ html: string; hasNewStyles: boolean }> {
  const { document, stylings } = view;
  const edits = new Edits();
  const inUse = view.inUse(scripts.all);
  const start = startOfResources(view);
  const comesFirst = stylings.every(({ element }) => element.start >= start);
  const mayContain =
    addsStyles && browsersHaveContainment && comesFirst && !scripts.all.has("findsSheets");
  const tags = tools.images && new ImageTags(view, inUse, scripts.all, tools, mayContain);
  const [images] = await Promise.all([
    tags && planImages(view, tags, scripts.all),
    editsStyles && lightenInlineCss(view, tools, scripts.all, edits),
  ]);
  for (const [element, attributes] of images?.changes ?? [])
    edits.setAttributes(document.tagOf(element), attributes);
  const preload = await editPreloads(view, tools, edits, tags, images);
  const isDeferred = addsStyles && deferSheets(view, scripts, inUse, edits);
  edits.insert(start, preload + (images?.sizeStyle ?? ""));
  return {
    html: edits.applyTo(document.text),
    hasNewStyles: isDeferred || Boolean(images?.sizeStyle),
  };
}
