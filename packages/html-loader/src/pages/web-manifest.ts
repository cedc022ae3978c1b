import path from "node:path";
import {
  nameInContext,
  parseLocalUrl,
  prefersHashedNames,
  requestForUrl,
  UrlAssets,
  type UrlDependency,
  urlDependencyClass,
} from "@decant/core";
import type { Compilation } from "webpack";
import { diagnose } from "../diagnostics";
import { filesOf } from "../files";
import { namedFile } from "./hashed-file";
import { placeOf, withoutExtension } from "./layout";
import { publicPathOfFile } from "./output-urls";
import { buildLoose } from "./page-module";
import type { SiteFile } from "./site-page";

type Image = { src: string };

/** Every image of a manifest: its icons and screenshots, and those of its shortcuts and handlers. */
function imagesIn(value: unknown, key = ""): Image[] {
  if (typeof value !== "object" || !value) return [];
  if (Array.isArray(value)) return value.flatMap((item) => imagesIn(item, key));
  const isImage = /^(?:icons|screenshots)$/.test(key) && typeof (value as Image).src === "string";
  return isImage
    ? [value as Image]
    : Object.entries(value).flatMap(([name, inner]) => imagesIn(inner, name));
}

/**
 * A web app manifest. It keeps its folder, since `start_url` and `scope` are relative to it.
 * https://www.w3.org/TR/appmanifest/
 */
export class WebManifest {
  readonly file: SiteFile = { name: "", content: "" };
  readonly images = new Map<Image, UrlDependency>();
  private text = "";
  private json: unknown;

  constructor(
    private readonly compilation: Compilation,
    private readonly source: string,
    private readonly root: string,
  ) {}

  /** Reads it and builds its images. */
  async build(): Promise<void> {
    const { compilation, source } = this;
    compilation.fileDependencies.add(source);
    this.file.content = this.text = new TextDecoder().decode(
      await filesOf(compilation).read(source),
    );
    try {
      this.json = JSON.parse(this.text);
    } catch (error) {
      const details = { what: "web manifest", reason: (error as Error).message };
      compilation.warnings.push(diagnose("DECANT_JSON_INVALID", details, { file: this.name }));
    }
    const UrlDependency = urlDependencyClass(compilation.compiler.webpack);
    const folder = path.dirname(source);
    for (const image of imagesIn(this.json)) {
      const url = parseLocalUrl(image.src);
      if (url) this.images.set(image, new UrlDependency(requestForUrl(url, folder)));
    }
    await Promise.all(
      Array.from(this.images.values(), (image) => buildLoose(compilation, folder, image)),
    );
  }

  /** Only a browser that installs the site asks for these, so a missing one is a warning. */
  async reportMissing(): Promise<void> {
    const { compilation, text } = this;
    for (const [{ src: url }, dependency] of this.images) {
      const at = { file: this.name, text, offset: Math.max(0, text.indexOf(url)) };
      const problem = await UrlAssets.of(compilation).explain(
        dependency,
        { url, folder: path.dirname(this.source) },
        at,
      );
      if (problem) compilation.warnings.push(problem);
    }
  }

  /** Fills in the images' URLs, and names the file. The public path must be known. */
  render(): void {
    const { compilation } = this;
    const place = placeOf(this.root, this.source);
    const assets = UrlAssets.of(compilation);
    for (const [image, dependency] of this.images) {
      const target = assets.targetOf(dependency);
      if (!target) continue;
      assets.emit(target);
      image.src = (target.isPublic ? publicPathOfFile(compilation, place) : "") + target.url;
    }
    const content = this.images.size > 0 ? JSON.stringify(this.json, null, 2) : this.text;
    const hash = prefersHashedNames(compilation.compiler) ? ".[contenthash:8]" : "";
    const template = `[name]${hash}${path.posix.extname(place)}`;
    Object.assign(this.file, namedFile(compilation, template, withoutExtension(place), content));
  }

  private get name(): string {
    return nameInContext(this.compilation.compiler.context, this.source);
  }
}
