import {
  addRuntimeCode,
  dependenciesOfModule,
  fileOfModule,
  hashOf,
  isCssFile,
  isStylesheetSource,
} from "@decant/core";
import type { Chunk } from "webpack";
import type { BuiltSite } from "../entries/built-site";
import { usedFilesOf } from "../scan/used-files";
import { fingerprintOf } from "../name/page-fingerprint";
import { FINGERPRINT_ATTRIBUTE, PAGE_ATTRIBUTE } from "../render/bundles";

interface Fingerprints {
  pages: Record<string, string | undefined>;
  copies: string;
}

interface Window {
  decantPage?: { name: string; state: string };
  document?: { querySelector(selector: string): { getAttribute(name: string): string } | null };
  location: { reload(): void };
  sessionStorage: Record<string, string>;
}

/** Runs in the browser: at load, and again whenever a hot update brings other fingerprints. */
function reloadIfChanged(window: Window, attributes: string[], now: Fingerprints): void {
  const page = window.decantPage;
  if (page) {
    if (page.state !== now.pages[page.name] + now.copies) window.location.reload();
    return;
  }
  const tag = window.document && window.document.querySelector(`[${attributes[0]}]`);
  if (!tag) return;
  const name = tag.getAttribute(attributes[0]!);
  const [loaded, current] = [tag.getAttribute(attributes[1]!), now.pages[name]];
  window.decantPage = { name, state: current + now.copies };
  if (!current || current === loaded) return;
  // The page was saved while it loaded. It reloads once only, since a cache may keep giving it.
  try {
    if (window.sessionStorage.decantReload === loaded + current) return;
    window.sessionStorage.decantReload = loaded + current;
    window.location.reload();
  } catch {
    // A sandboxed frame has no storage.
  }
}

/** Any page may ask for a copied file. One that is also a module or a page is not counted here. */
function fingerprintOfCopies({ compilation, graph, mirror }: BuiltSite): string {
  const loaded = usedFilesOf(graph);
  const built = new Set<string | undefined>();
  for (const module of mirror ? compilation.modules : []) {
    if (module.type.startsWith("asset")) continue;
    built.add(fileOfModule(module)?.path);
    const isSheet = isCssFile(fileOfModule(module)?.path ?? "");
    for (const read of isSheet ? dependenciesOfModule(compilation, module) : []) {
      if (isCssFile(read)) built.add(read);
    }
  }
  // Sheets get hot updates, and so do their partials, which are no modules.
  const isBuilt = (file: string): boolean =>
    isStylesheetSource(file) ||
    (built.has(file) && !loaded.named.has(file) && !loaded.modules.has(file));
  const copies = [...graph.publicFiles, ...graph.guessed];
  for (const { own } of mirror?.files.values() ?? []) if (!isBuilt(own.file)) copies.push(own);
  return hashOf(copies.map(({ place, digest }) => place + digest).join());
}

/** Under a development server, reloads an open page when its HTML or a classic script changes. */
export function addPageReload(site: BuiltSite, chunk: Chunk): void {
  const { compilation, graph, build } = site;
  if (!build.liveEntry || chunk !== compilation.entrypoints.get(build.liveEntry)?.getRuntimeChunk())
    return;
  const pages = graph.pages.map((page) => [page.name, fingerprintOf(site, page)] as const);
  const fingerprints: Fingerprints = {
    pages: Object.fromEntries(pages),
    copies: fingerprintOfCopies(site),
  };
  const parameters = JSON.stringify([[PAGE_ATTRIBUTE, FINGERPRINT_ATTRIBUTE], fingerprints]).slice(
    1,
    -1,
  );
  const code = (): string => `(${String(reloadIfChanged)})(self, ${parameters});`;
  addRuntimeCode(compilation, chunk, { name: "page reload", code });
}
