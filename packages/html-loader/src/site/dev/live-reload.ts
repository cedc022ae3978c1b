import { dependenciesOfModule, fileOfModule, oncePerWebpack } from "@decant/core";
import type { RuntimeModule } from "webpack";
import { assetOf, type BuiltSite } from "../build/built-site";
import { hashOfPage } from "../build/full-hash";
import { holdsCss } from "../build/stylesheet-chunks";
import { hashOf } from "../content-hash";
import type { Page, Target } from "../discover/site-graph";
import { usedFilesOf } from "../mirror/used-files";
import { PAGE_ATTRIBUTE } from "../render/bundles";

/** Sheets get hot updates, and so do their partials, which are no modules. */
const COMPILED = /\.(?:s[ac]ss|less|styl)$/i;

type Fingerprints = Record<string, string>;

interface Window {
  decantPage?: { name: string; fingerprint?: string };
  document?: { querySelector(selector: string): { getAttribute(name: string): string } | null };
  location: { reload(): void };
}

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

function describe(site: BuiltSite, target: Target): unknown {
  const { compilation, build } = site;
  const asset = assetOf(site, target);
  if (asset) return [asset.url, asset.files.map(({ source }) => source.size())];
  switch (target.kind) {
    case "entry": {
      const name = build.entries.get(target.entry)?.name ?? "";
      const chunks = compilation.entrypoints.get(name)?.chunks ?? [];
      return chunks.map((chunk) => [chunk.name ?? chunk.id, holdsCss(compilation, chunk)]);
    }
    case "script":
      return hashOf(target.script.content);
    case "manifest":
      return target.manifest.text;
    case "copy":
    case "preload":
      return target.copy.digest;
    default:
      return target.kind;
  }
}

/** Any page may ask for a copied file. One that is also a module or a page is not counted here. */
function fingerprintOfCopies({ compilation, graph, mirror }: BuiltSite): string {
  const loaded = usedFilesOf(graph);
  const built = new Set<string | undefined>();
  for (const module of mirror ? compilation.modules : []) {
    if (module.type.startsWith("asset")) continue;
    built.add(fileOfModule(module)?.path);
    const isSheet = /\.css$/i.test(fileOfModule(module)?.path ?? "");
    for (const read of isSheet ? dependenciesOfModule(compilation, module) : []) {
      if (/\.css$/i.test(read)) built.add(read);
    }
  }
  const isBuilt = (file: string): boolean =>
    COMPILED.test(file) ||
    (built.has(file) && !loaded.named.has(file) && !loaded.modules.has(file));
  const copies = [...graph.publicFiles, ...graph.guessed];
  for (const { own } of mirror?.files.values() ?? []) if (!isBuilt(own.file)) copies.push(own);
  return hashOf(copies.map(({ place, digest }) => place + digest).join());
}

/** Changes when a page needs a reload, and not when hot updates can do the work. */
function fingerprintOf(site: BuiltSite, { analysis, targets }: Page, copies: string): string {
  const described = Array.from(targets.values(), (target) => describe(site, target));
  return hashOf(hashOfPage(analysis) + JSON.stringify(described) + copies, 8);
}

/** Under a development server, reloads an open page when its HTML or a classic script changes. */
export function reloadChangedPages(site: BuiltSite): void {
  const { compilation, graph, build } = site;
  const { liveEntry } = build;
  if (!liveEntry) return;
  compilation.hooks.additionalTreeRuntimeRequirements.tap("HtmlEntryPlugin", (chunk) => {
    if (chunk !== compilation.entrypoints.get(liveEntry)?.getRuntimeChunk()) return;
    const copies = fingerprintOfCopies(site);
    const fingerprints = Object.fromEntries(
      graph.pages.map((page) => [page.name, fingerprintOf(site, page, copies)]),
    );
    const ReloadModule = reloadModuleClass(compilation.compiler.webpack);
    compilation.addRuntimeModule(chunk, new ReloadModule(fingerprints));
  });
}
