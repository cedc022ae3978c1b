import { filesOfChunks, urlOfOutput } from "@decant/core";
import type { Chunk } from "webpack";
import { diagnose } from "../../diagnostics";
import { PAGE_ATTRIBUTE } from "../live-reload";
import { type PageHole, valueIn } from "../page";
import type { Site } from "../site";
import { entriesOf, locationOf, type SitePage } from "../site-page";
import { type Edits, formatTag } from "./edits";
import type { PageTags } from "./page-tags";
import type { PageUrls } from "./page-urls";

const isDeferred = ({ role, tag }: PageHole): boolean =>
  valueIn(tag, "async") === undefined &&
  (role !== "classic-script" || valueIn(tag, "defer") !== undefined);

/** Of a family's formats, a browser takes the first that it knows. That is WOFF2 wherever there is one. */
function fontHints(chunks: Iterable<Chunk>, urls: PageUrls): string[] {
  const names = [...new Set([...chunks].flatMap((chunk) => [...chunk.auxiliaryFiles]))].sort();
  for (const format of ["woff2", "woff", "ttf", "otf"]) {
    const fonts = names.filter((name) =>
      urlOfOutput(name).split("?")[0]!.toLowerCase().endsWith(`.${format}`),
    );
    const attributes = { as: "font", type: `font/${format}`, crossorigin: true };
    if (fonts.length > 0)
      return fonts.map((name) =>
        formatTag("link", { rel: "preload", href: urls.ofFile(name), ...attributes }),
      );
  }
  return [];
}

/** Gives a page the tags for its entries' chunks, each once and in time. */
export function loadEntries(
  site: Site,
  page: SitePage,
  tags: PageTags,
  urls: PageUrls,
  edits: Edits,
): void {
  const { compilation, entries, options } = site;
  const type = compilation.outputOptions.module ? "module" : undefined;
  const styled = new Set<Chunk>();
  const head: string[] = [];
  const loaded = new Set<Chunk>();

  const live = entries.live && compilation.entrypoints.get(entries.live);
  const isLive = live && (page.page.isDocument || page.isEntry);
  const liveTags = (isLive ? live.chunks : []).flatMap((chunk) => {
    loaded.add(chunk);
    return filesOfChunks(compilation, [chunk], "js").map((name) =>
      tags.script(name, { type, [PAGE_ATTRIBUTE]: page.name }),
    );
  });
  const used = entriesOf(page).map(([hole, entry]) => ({
    hole,
    entry,
    group: compilation.entrypoints.get(entry.name)!,
  }));
  const firstScript = used.find(({ entry }) => entry.kind !== "stylesheet")?.hole.tag?.start;
  edits.insert(Math.min(firstScript ?? Infinity, page.page.endOfHead), liveTags.join(""));

  for (const { hole, entry, group } of used) {
    const own = group.getEntrypointChunk();
    if (entry.kind === "stylesheet") {
      const [name] = filesOfChunks(compilation, [own], "css");
      if (name) tags.load(hole, name);
      else if (entries.modules.get(entry)?.getNumberOfErrors() === 0) {
        compilation.errors.push(
          diagnose(
            "DECANT_NO_STYLESHEET",
            { url: hole.written },
            locationOf(compilation, page, hole),
          ),
        );
      }
      styled.add(own);
      continue;
    }
    for (const chunk of group.chunks.filter((chunk) => !loaded.has(chunk))) {
      loaded.add(chunk);
      const sheets = filesOfChunks(compilation, [chunk], "css");
      if (sheets.length > 0) styled.add(chunk);
      // A shared chunk may be loaded lazily elsewhere, so its file has to stay.
      head.push(...sheets.map((name) => tags.stylesheet(name, chunk === own)));
      // As an ES module, the entry imports the rest itself.
      if (chunk === own || type) continue;
      const defer = used.every(
        (user) => !user.group.chunks.includes(chunk) || isDeferred(user.hole),
      );
      const [nonce, crossorigin] = ["nonce", "crossorigin"].map((name) => valueIn(hole.tag, name));
      const added = filesOfChunks(compilation, [chunk], "js").map((name) =>
        tags.script(name, { defer, nonce, crossorigin }),
      );
      edits.insert(hole.tag?.start ?? page.page.endOfHead, added.join(""));
    }
    const [name] = filesOfChunks(compilation, [own], "js");
    if (name) tags.load(hole, name);
    if (hole.tag && entry.kind === "classic") edits.setAttributes(hole.tag, { type });
  }
  const hints = options.hints ? [...fontHints(styled, urls), ...tags.scriptHints.values()] : [];
  edits.insert(page.page.endOfHead, [...head, ...hints].join(""));
}
