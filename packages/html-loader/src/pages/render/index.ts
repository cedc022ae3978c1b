import path from "node:path";
import { nameInContext } from "@decant/core";
import { diagnose } from "../../diagnostics";
import { hashOf } from "../hashed-file";
import { plainPlaceOf } from "../layout";
import type { Site } from "../site";
import type { SiteFile, SitePage } from "../site-page";
import type { Outputs } from "./outputs";
import { renderPage } from "./render-page";

function outputOf(
  { compilation, options, pages }: Site,
  page: SitePage,
  content: string,
): SiteFile {
  const hash = hashOf(content, compilation.outputOptions.hashDigestLength);
  const { filename = `[name]${page.extension}` } = options;
  const dataFor = (name: string) =>
    ({
      name,
      chunk: { id: name, name, hash },
      contentHash: hash,
      filename: plainPlaceOf(pages.root, page.file),
    }) as const;
  const template = typeof filename === "function" ? filename(dataFor(page.name)) : filename;
  const name = template.includes("[path]") ? path.posix.basename(page.name) : page.name;
  const named = compilation.getPathWithInfo(template, dataFor(name));
  return { name: path.posix.normalize(named.path), content, contenthash: named.info.contenthash };
}

/** Renders and emits the pages, once the names and bytes of everything else are final. */
export function emitPages(site: Site, outputs: Outputs): void {
  const { compilation, pages } = site;
  const sourceOf = ({ file }: SitePage): string =>
    nameInContext(compilation.compiler.context, file);
  const drafts = new Map(pages.all.map((page) => [page, outputOf(site, page, "")]));
  const rendered = new Map<SitePage, SiteFile>();
  const copies = new Set(site.mentioned);
  const underWay: SitePage[] = [];

  /** A name with a content hash is only known once its page is rendered. */
  const nameOf = (page: SitePage): string => {
    const { name, contenthash } = drafts.get(page)!;
    if (!contenthash) return name;
    if (!underWay.includes(page)) return render(page).name;
    const cycle = underWay.slice(underWay.indexOf(page));
    if (cycle.length > 1)
      compilation.errors.push(
        diagnose("DECANT_PAGE_CYCLE", { files: [...cycle, page].map(sourceOf) }),
      );
    return "";
  };
  const render = (page: SitePage): SiteFile => {
    if (!rendered.has(page)) {
      underWay.push(page);
      const html = renderPage({ site, outputs, copies, nameOf }, page, drafts.get(page)!.name);
      rendered.set(page, outputOf(site, page, html));
      underWay.pop();
    }
    return rendered.get(page)!;
  };

  const owners = new Map<string, string>();
  for (const page of pages.all) {
    const output = render(page);
    const { name } = output;
    const file = sourceOf(page);
    const other = owners.get(name) ?? (name in compilation.assets ? "another plugin" : undefined);
    if (other)
      compilation.errors.push(diagnose("DECANT_PAGE_NAME_TAKEN", { name, other }, { file }));
    else if (/^(?:\.\.)?\//.test(name))
      compilation.errors.push(diagnose("DECANT_PAGE_OUTSIDE", { name }, { file }));
    else outputs.emit(output, { sourceFilename: file, minimized: page.page.isMinified });
    owners.set(name, file);
  }
  for (const name of outputs.inlined) if (!outputs.linked.has(name)) compilation.deleteAsset(name);
  for (const copy of copies)
    if (!(copy.name in compilation.assets)) outputs.emit(copy, { minimized: true });
}
