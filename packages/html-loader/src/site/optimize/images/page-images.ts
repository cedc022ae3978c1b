import type { PageScripts } from "../../../policy/page-scripts";
import { type Attributes, formatTag } from "../../render/edits";
import type { Element } from "../page/document";
import type { PageView } from "../page/page-view";
import { type ImageTags, SIZE_ATTRIBUTE, sizeRules } from "./image-tags";
import { Priorities } from "./priorities";

export interface PageImages {
  readonly changes: ReadonlyMap<Element, Attributes>;
  /** For the start of the head. */
  readonly sizeStyle: string;
  /** The URL of the largest image, if it is a poster or a background. */
  readonly preload?: string;
}

/** What the images of a page get: lighter files, their sizes, and their turn to load. */
export async function planImages(
  view: PageView,
  tags: ImageTags,
  scripts: PageScripts,
): Promise<PageImages> {
  const { document } = view;
  const written = (name: string): Element[] =>
    document.named(name).filter((element) => document.tokenOf(element));
  const sources = written("source").filter(({ parent }) => parent!.name === "picture");
  const [images, others] = await Promise.all([
    Promise.all(written("img").map(async (image) => [image, await tags.ofImage(image)] as const)),
    Promise.all([
      ...sources.map(async (source) => [source, await tags.ofSrcset(source)] as const),
      ...written("video").map(async (video) => [video, await tags.ofVideo(video)] as const),
    ]),
  ]);
  const plans = new Map(images);
  const priorities = new Priorities(view, (image) => plans.get(image)?.facts);
  const hasOwnChoice = document.elements.some(
    ({ attributes }) => attributes.get("fetchpriority") === "high",
  );
  const { element: largest, href } = priorities.largest() ?? {};
  // A script that waits for all images, or paints them, would miss one that is never scrolled to.
  const mayWait =
    !scripts.has("waitsForImages") &&
    !scripts.has("readsNaturalSize") &&
    !tags.tested.has("loading");

  const changes = new Map(others);
  for (const [image, { attributes, isReserved }] of plans) {
    const isChosen = ["loading", "fetchpriority", "onload"].some((name) =>
      image.attributes.has(name),
    );
    const isLazy =
      mayWait &&
      priorities.isOutOfSight(image) &&
      (isReserved || priorities.isForWideScreens(image));
    changes.set(image, {
      ...attributes,
      loading: isLazy && !isChosen ? "lazy" : undefined,
      fetchpriority: image === largest && !isChosen && !hasOwnChoice ? "high" : undefined,
    });
  }
  const sizes = images.flatMap(
    ([, { attributes }]) => (attributes[SIZE_ATTRIBUTE] as string | undefined) ?? [],
  );
  return {
    changes,
    sizeStyle: sizes.length > 0 ? formatTag("style", {}, sizeRules(sizes)) : "",
    preload: hasOwnChoice ? undefined : href,
  };
}
