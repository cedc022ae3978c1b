import { type Attributes, type Edits, formatTag } from "../render/edits";
import type { ImageTags } from "./images/image-tags";
import type { PageImages } from "./images/page-images";
import { type OutputFile, urlBeside } from "./output-files";
import { type Element, relationsOf } from "./page/document";
import type { PageView } from "./page/page-view";
import type { Tools } from "./tools";

/** What a preload of `href` needs, to fetch the file that the page now uses in its place. */
function retargeted(view: PageView, href: string, tools: Tools, images?: PageImages): Attributes {
  const file = view.fileAt(href);
  if (!file) return {};
  const shows = ({ attributes }: Element): boolean =>
    !attributes.has("srcset") &&
    view.fileAt(attributes.get("src") ?? attributes.get("poster")) === file;
  const [, tag] = [...(images?.changes ?? [])].find(([element]) => shows(element)) ?? [];
  if (tag) return { href: tag.src ?? tag.poster, imagesrcset: tag.srcset, imagesizes: tag.sizes };
  const name = tools.usedByCss.get(file.digest());
  return { href: name && urlBeside(href, name) };
}

/**
 * Has the page's own preloads follow their files, or each would fetch an original that nothing uses.
 * Gives a preload for the largest image, if that needs one.
 */
export async function editPreloads(
  view: PageView,
  tools: Tools,
  edits: Edits,
  tags?: ImageTags,
  images?: PageImages,
): Promise<string> {
  const { document } = view;
  const preloaded = new Set<OutputFile | undefined>();
  for (const link of document.named("link").filter((one) => relationsOf(one).includes("preload"))) {
    const { attributes } = link;
    const [href = "", kind] = [attributes.get("href"), attributes.get("as")];
    if (kind !== "image" && kind !== "font") continue;
    preloaded.add(view.fileAt(href));
    const changes = attributes.has("imagesrcset")
      ? await tags?.ofSrcset(link, "imagesrcset")
      : retargeted(view, href, tools, images);
    const isChanged = Object.values(changes ?? {}).some(Boolean);
    if (isChanged)
      edits.setAttributes(document.tagOf(link), { ...changes, type: false, integrity: false });
  }
  const href = images?.preload;
  const file = view.fileAt(href);
  const isPreloaded = [...preloaded].some(
    (one) => one && (one === file || one.source === file?.source),
  );
  if (!href || isPreloaded) return "";
  const own = retargeted(view, href, tools, images).href ?? href;
  return formatTag("link", { rel: "preload", as: "image", href: own, fetchpriority: "high" });
}
