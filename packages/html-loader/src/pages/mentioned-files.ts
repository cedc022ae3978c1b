import path from "node:path";
import { isWithin, parseLocalUrl } from "@decant/core";
import { findMentions } from "../scan/mentions";
import type { SiteFile, SitePage } from "./site-page";
import type { SitePages } from "./site-pages";

const NAMES_OTHERS = /\.(?:m?js|css|html?|svg)$/i;

/**
 * The files of the site that classic scripts spell out, as in `fetch("data.json")` or the fallback
 * for a CDN, and those that such files name in turn. Code cannot be pointed elsewhere, so each is
 * emitted as it is and under its own name.
 */
export async function findMentionedFiles(pages: SitePages): Promise<Set<SiteFile>> {
  const found = new Set<SiteFile>();
  const seen = new Set<string>();
  const isNew = (key: string): boolean => !seen.has(key) && Boolean(seen.add(key));

  async function follow(names: string[], folder: string, base: string): Promise<void> {
    const followOne = async (name: string): Promise<void> => {
      const url = isNew(`${folder}\0${base}\0${name}`) && parseLocalUrl(name);
      const file = url && (await pages.servedFile(folder, url.path, false));
      if (!file || !isWithin(pages.root, file) || (await pages.isPage(file))) return;
      const copy = await pages.copyOf(file);
      found.add(copy);
      await lookInto(copy, base);
    };
    await Promise.all(names.map(followOne));
  }

  /** A URL in a file is meant from that file, or from the page that it ends up in. */
  async function lookInto({ source, content }: SiteFile, base: string): Promise<void> {
    if (!NAMES_OTHERS.test(source!) || !isNew(`${base}\0${source}`)) return;
    const names = findMentions(String(content));
    await follow(names, path.dirname(source!), base);
    if (!/\.(?:css|svg)$/i.test(source!)) await follow(names, base, base);
  }

  async function start(page: SitePage): Promise<void> {
    const base = pages.baseFolderOf(page);
    await follow(page.page.mentions, base, base);
    for (const target of page.targets.values()) {
      if (target.kind === "copy") await lookInto(target.file, base);
      else if (target.kind === "emitted") await follow(target.file.mentions ?? [], base, base);
    }
  }

  await Promise.all(pages.all.map(start));
  return found;
}
