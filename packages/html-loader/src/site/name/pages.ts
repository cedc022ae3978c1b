import path from "node:path";
import { hashOf } from "@decant/core";
import type { BuiltSite } from "../entries/built-site";
import type { Page } from "../discover/site-graph";
import { plainPlaceOf } from "../resolve/places";
import type { NamedFile } from "./name-template";

/** Names a page by the plugin's `filename`. With no `content` yet, only a hash in it is wrong. */
export function namePage(site: BuiltSite, page: Page, content = ""): NamedFile {
  const { compilation, options, graph } = site;
  const { filename } = options;
  if (!filename) return { name: path.posix.normalize(page.name + page.extension), content };
  const hash = hashOf(content, compilation.outputOptions.hashDigestLength);
  const dataFor = (name: string) =>
    ({
      name,
      chunk: { id: name, name, hash },
      contentHash: hash,
      filename: plainPlaceOf(graph.root, page.file),
    }) as const;
  const template = typeof filename === "function" ? filename(dataFor(page.name)) : filename;
  const name = template.includes("[path]") ? path.posix.basename(page.name) : page.name;
  const named = compilation.getPathWithInfo(template, dataFor(name));
  return { name: path.posix.normalize(named.path), content, contenthash: named.info.contenthash };
}
