import { oncePerWebpack, UrlAssets } from "@decant/core";
import type { RuntimeModule } from "webpack";
import { hashOf } from "./hashed-file";
import type { Site } from "./site";
import type { SitePage, Target } from "./site-page";
import { holdsCss } from "./stylesheet-chunks";

type Fingerprints = Record<string, string>;

interface Window {
  decantPage?: { name: string; fingerprint?: string };
  document?: { querySelector(selector: string): { getAttribute(name: string): string } | null };
  location: { reload(): void };
}

export const PAGE_ATTRIBUTE = "data-decant-page";

/** Runs in the browser: at load, and again whenever a hot update brings other fingerprints. */
function reloadIfChanged(window: Window, attribute: string, fingerprints: Fingerprints): void {
  const tag = window.document && window.document.querySelector(`[${attribute}]`);
  if (!window.decantPage && tag) {
    const name = tag.getAttribute(attribute);
    window.decantPage = { name, fingerprint: fingerprints[name] };
  }
  const page = window.decantPage;
  if (page && page.fingerprint !== fingerprints[page.name]) window.location.reload();
}

const reloadModuleClass = oncePerWebpack(
  (webpack): new (fingerprints: Fingerprints) => RuntimeModule =>
    class PageReloadRuntimeModule extends webpack.RuntimeModule {
      constructor(private readonly fingerprints: Fingerprints) {
        super("page reload");
      }

      override generate(): string {
        return `(${String(reloadIfChanged)})(self, "${PAGE_ATTRIBUTE}", ${JSON.stringify(this.fingerprints)});`;
      }
    },
);

/** Changes when a page needs a reload, and not when hot updates can do the work. */
function fingerprintOf({ compilation }: Site, { page, targets }: SitePage): string {
  const describe = (target: Target | undefined): unknown => {
    if (target?.kind === "asset") {
      const found = UrlAssets.of(compilation).targetOf(target.dependency);
      return [found?.url, found?.files.map(({ source }) => source.size())];
    }
    if (target?.kind === "entry") {
      const { chunks = [] } = compilation.entrypoints.get(target.entry.name) ?? {};
      return chunks.map((chunk) => [chunk.name ?? chunk.id, holdsCss(compilation, chunk)]);
    }
    return target && "file" in target ? hashOf(target.file.content, 8) : target?.page.name;
  };
  return hashOf(
    page.text + JSON.stringify(page.holes.map((hole) => describe(targets.get(hole)))),
    8,
  );
}

/** Under a development server, reloads an open page when its HTML or a classic script changes. */
export function reloadChangedPages(site: Site): void {
  const { compilation, entries, pages } = site;
  compilation.hooks.additionalTreeRuntimeRequirements.tap("HtmlEntryPlugin", (chunk) => {
    if (!entries.live || chunk !== compilation.entrypoints.get(entries.live)?.getRuntimeChunk())
      return;
    const fingerprints = Object.fromEntries(
      pages.all.map((page) => [page.name, fingerprintOf(site, page)]),
    );
    const ReloadModule = reloadModuleClass(compilation.compiler.webpack);
    compilation.addRuntimeModule(chunk, new ReloadModule(fingerprints));
  });
}
