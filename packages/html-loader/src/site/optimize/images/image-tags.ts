import { fillHoles, type ImageFacts } from "@decant/core";
import { SelectorType } from "css-what";
import { urlsInSrcset } from "../../../html/url-lists";
import type { PageScripts, Sign } from "../../../policy/page-scripts";
import type { Attributes } from "../../render/edits";
import type { Cascade } from "../css/cascade";
import { compoundsOf, deepTokens } from "../css/selectors";
import { ancestorsOf, type Element } from "../page/document";
import type { PageView } from "../page/page-view";
import { type OutputFile, urlBeside } from "../output-files";
import { mayReplace, type Tools } from "../tools";
import { type Box, boxOf } from "./box";
import { Extents } from "./extent";
import { formatSizes, sizesFor } from "./widths";

/** On an image whose natural size a rule of the page holds. The value is "1900x1267". */
export const SIZE_ATTRIBUTE = "data-natural-size";

/** In pixels of the file. The errors of many images add up, and move what is below them. */
const HARMLESS_ERROR = 0.02;
const NAMES_IMAGE = /\.(?:jpe?g|png|gif|webp|avif)\b/i;

export interface ImagePlan {
  readonly attributes: Attributes;
  readonly facts?: ImageFacts;
  /** Its box is the same before and after it has loaded. */
  readonly isReserved: boolean;
}

/** The attributes that selectors test on what may be an image. Adding one could change a style. */
function testedAttributes({ rules }: Cascade): Set<string> {
  const compounds = rules.flatMap(({ selectors }) => selectors.flatMap(compoundsOf));
  const tokens = compounds
    .filter(
      ({ tokens: [first] }) =>
        first?.type !== SelectorType.Tag || /^(?:img|source|video)$/i.test(first.name),
    )
    .flatMap((compound) => deepTokens(compound.tokens));
  return new Set(
    tokens.flatMap((token) =>
      token.type === SelectorType.Attribute ? token.name.toLowerCase() : [],
    ),
  );
}

/** Works out the new attributes for the tags of one page that show an image. */
export class ImageTags {
  readonly tested: ReadonlySet<string>;
  private readonly extents: Extents;

  constructor(
    private readonly view: PageView,
    private readonly inUse: Cascade,
    private readonly scripts: PageScripts,
    private readonly tools: Tools,
    private readonly mayContain: boolean,
  ) {
    this.tested = testedAttributes(inUse);
    this.extents = new Extents(inUse, view.document.root);
  }

  async ofImage(image: Element): Promise<ImagePlan> {
    const { attributes } = image;
    const hasSides = attributes.has("width") && attributes.has("height");
    const src = attributes.get("src") ?? "";
    const file = this.fileAt(src);
    if (attributes.has("srcset"))
      return { attributes: await this.ofSrcset(image), isReserved: hasSides };
    const facts = file && (await this.tools.images!.factsOf(file));
    if (!facts) return { attributes: {}, isReserved: hasSides };

    const isInComponent = ancestorsOf(image).some(
      ({ name, children }) => name.includes("-") || children[0]?.attributes.has("shadowrootmode"),
    );
    const box = boxOf(
      this.inUse,
      this.extents,
      image,
      facts,
      !this.view.hasUnreadStyles && !isInComponent,
    );
    const wanted: ImageFacts = box.isPixelated ? { ...facts, kind: "exact" } : facts;
    if (this.maySwap(image)) {
      // A `srcset` would outrank the new `src`, and the next image may have another size.
      const lighter = await this.lighter(src, "src", "readsSrc", box.isPixelated);
      return { attributes: { src: lighter }, facts, isReserved: false };
    }
    // The sources of a `<picture>` may have other sizes.
    const isSizedByOthers =
      image.previous?.name === "source" || this.scripts.has("sizesElements") || isInComponent;
    const plan = await this.withSrcset(src, file, wanted, isSizedByOthers ? undefined : box);
    return { ...plan, facts, isReserved: plan.isReserved || hasSides };
  }

  /** A list that the author wrote keeps its sizes, and gets lighter files. */
  async ofSrcset(element: Element, attribute = "srcset"): Promise<Attributes> {
    const srcset = element.attributes.get(attribute) ?? "";
    const type = element.attributes.get("type");
    const hasAvif = element.parent!.children.some(
      ({ attributes }) => attributes.get("type") === "image/avif",
    );
    if (hasAvif && element.parent!.name === "picture") return {};
    const urls = await Promise.all(
      urlsInSrcset(srcset).map(async (span) => ({
        ...span,
        lighter: await this.lighter(srcset.slice(span.start, span.end), attribute, "readsSrcset"),
      })),
    );
    const formats = new Set(urls.map(({ lighter }) => lighter?.split(".").at(-1)));
    const [format] = formats;
    if (!urls.some(({ lighter }) => lighter)) return {};
    const isOfOneFormat = formats.size === 1;
    return {
      [attribute]: fillHoles(srcset, urls, ({ lighter }) => lighter),
      // All the project's browsers read the new formats, so a mixed list can keep the type that it has.
      type: type && isOfOneFormat ? `image/${format}` : undefined,
    };
  }

  async ofVideo({ attributes }: Element): Promise<Attributes> {
    return { poster: await this.lighter(attributes.get("poster") ?? "", "poster", "readsPoster") };
  }

  private fileAt(url: string): OutputFile | undefined {
    const file = url.includes("#") ? undefined : this.view.fileAt(url);
    return file && !this.tools.isKept(file) ? file : undefined;
  }

  /** Whether a script may give the element another `src`. One that is not read shows by the markup. */
  private maySwap({ attributes }: Element): boolean {
    const namesAnother = [...attributes].some(
      ([name, value]) =>
        name !== "src" &&
        (name.includes("src") || (name.startsWith("data-") && NAMES_IMAGE.test(value))),
    );
    return namesAnother || this.scripts.has("setsSrc");
  }

  /** The URL of the same image in a lighter file, for an attribute that scripts with `sign` read. */
  private async lighter(
    url: string,
    attribute: string,
    sign: Sign,
    isExact = false,
  ): Promise<string | undefined> {
    const { tools, scripts } = this;
    const file = this.fileAt(url);
    if (!file || this.tested.has(attribute) || !mayReplace(tools, file, scripts, sign))
      return undefined;
    const facts = await tools.images!.factsOf(file);
    const kind = isExact || scripts.has("readsPixels") ? "exact" : facts?.kind;
    const variant = facts && (await tools.images!.of(file, { ...facts, kind: kind! }));
    return variant && urlBeside(url, tools.newFiles.add(variant));
  }

  /** `src` stays as it is, for scripts that read it. With no `box`, only the format may change. */
  private async withSrcset(
    src: string,
    file: OutputFile,
    facts: ImageFacts,
    box?: Box,
  ): Promise<ImagePlan> {
    const { tools, scripts, tested } = this;
    const { width, height } = facts;
    const addsSides = box?.takesAttributes && !tested.has("width") && !tested.has("height");
    const isSized = box?.needsOnlyRatio && addsSides === box.takesAttributes;
    const mayContain = this.mayContain && box?.takesContainment;
    const mayResize =
      facts.kind === "photo" &&
      !scripts.has("readsNaturalSize") &&
      !scripts.has("readsPixels") &&
      !tested.has("sizes");
    const shown =
      mayResize &&
      (isSized || mayContain) &&
      !tested.has("srcset") &&
      mayReplace(tools, file, scripts, "readsCurrentSrc")
        ? box?.shown
        : undefined;
    const { smaller = [], needsFullSize = true } = shown ? sizesFor(shown, facts, !mayContain) : {};
    const isExact = ({ error }: { error: number }): boolean =>
      error < HARMLESS_ERROR || Boolean(box?.needsNothing);
    const sizes = smaller.filter((size) => mayContain || isExact(size));

    const [full, ...variants] = await Promise.all([
      needsFullSize || sizes.length < smaller.length
        ? this.lighter(src, "srcset", "readsCurrentSrc", facts.kind === "exact")
        : undefined,
      ...sizes.map((size) => tools.images!.of(file, { ...facts, ...size }, `-${size.width}`)),
    ]);
    // A browser shows a broken file as far as it can, and then in a size that cannot be told.
    if (tools.images!.isBroken(file)) return { attributes: {}, isReserved: false };
    const candidates = variants.flatMap((variant, index) =>
      variant ? `${urlBeside(src, tools.newFiles.add(variant))} ${sizes[index]!.width}w` : [],
    );
    const widest = full ?? src.trim().replace(/[\s,]/g, encodeURIComponent);
    const hasWidths = candidates.length > 0;
    const isReserved = Boolean(isSized && (box.needsNothing || box.hasRatio));
    const isContained = mayContain && (!isReserved || !sizes.every(isExact));
    const attributes = {
      srcset: hasWidths ? [...candidates, `${widest} ${width}w`].join(", ") : full,
      sizes: hasWidths ? formatSizes(shown!) : undefined,
      ...(addsSides && { width: String(width), height: String(height) }),
      [SIZE_ATTRIBUTE]: isContained ? `${width}x${height}` : undefined,
    };
    return { attributes, isReserved: isReserved || Boolean(isContained) };
  }
}

/**
 * Holds the natural size of images, before they load and whichever file of a `srcset` does. It is in
 * the page's first layer, so any rule of the author's wins.
 */
export function sizeRules(sizes: Iterable<string>): string {
  const rules = Array.from(new Set(sizes), (size) => {
    const [width, height] = size.split("x");
    return `[${SIZE_ATTRIBUTE}="${size}"]{contain:size;contain-intrinsic-size:${width}px ${height}px;aspect-ratio:auto ${width}/${height}}`;
  });
  return `@layer{${rules.join("")}}`;
}
