import path from "node:path";
import {
  fileOfModule,
  hashOf,
  memoize,
  UrlAssets,
  urlOfOutput,
  type UrlTarget,
} from "@decant/core";
import type { Compilation, Module } from "webpack";
import type { SiteGraph } from "../discover/site-graph";
import { placeOf } from "../resolve/places";

export interface DecodedAsset {
  readonly name: string;
  readonly content: Buffer | string;
  readonly contenthash: string;
}

/** The file to emit for an asset module that the rules made a data URL of. */
export function fileOfDataUrl(root: string, module: Module, url: string): DecodedAsset | undefined {
  const [, head, data] = /^data:([^,]*),([^]*)/.exec(url) ?? [];
  const file = fileOfModule(module)?.path;
  if (data === undefined || !file) return undefined;
  const content = head!.endsWith(";base64")
    ? Buffer.from(data, "base64")
    : decodeURIComponent(data);
  const contenthash = hashOf(content, 8);
  const { dir, name, ext } = path.posix.parse(placeOf(root, file));
  return { name: path.posix.join(dir, `${name}.${contenthash}${ext}`), content, contenthash };
}

/** Pages share their stylesheets, so if the policy of one refuses data URLs, every asset is a file. */
export function avoidDataUrls(compilation: Compilation, { pages, root }: SiteGraph): void {
  if (pages.every(({ analysis }) => analysis.csp.allowsDataUrls)) return;
  const { RawSource } = compilation.compiler.webpack.sources;
  const asFile = memoize(({ url }: UrlTarget, module: Module): UrlTarget | undefined => {
    const file = fileOfDataUrl(root, module, url);
    if (!file) return undefined;
    const { name, content, contenthash } = file;
    const emitted = {
      name,
      source: new RawSource(content),
      info: { contenthash, immutable: true },
    };
    return { url: urlOfOutput(name), isPublic: true, files: [emitted] };
  });
  UrlAssets.of(compilation).redirect((_dependency, module, target) => asFile(target, module));
}
