import { readFileSync } from "node:fs";
import { filesOfChunks, nameInContext } from "@decant/core";
import type { BuiltSite } from "../entries/built-site";
import { allCopiesOf } from "../entries/copied-files";
import { diagnose } from "../diagnostics";
import type { CopiedFile } from "../discover/site-graph";
import { namePage } from "../name/pages";
import type { SiteNames } from "../name/site-names";
import { LARGE_FILE_BYTES } from "../resolve/disk-file";
import type { AssetWriter } from "./asset-writer";
import type { FinishedPage } from "./render-pages";

/** The names that the build's own version of a source file has taken, by that file. */
function builtVersionsOf(site: BuiltSite, names: SiteNames): Map<string, string> {
  const { compilation, graph, mirror, build } = site;
  // A page whose hash a service worker holds has to keep its bytes.
  const pages = graph.pages.filter(
    ({ file }) => !mirror?.files.has(file) || !mirror.keepsBytes(file),
  );
  const bundles = [...build.entries].flatMap(([{ kind, file }, { name }]) => {
    const chunk = kind === "module" && compilation.entrypoints.get(name)?.getEntrypointChunk();
    const files = chunk ? filesOfChunks(compilation, [chunk], "js") : [];
    return files.map((bundle): [string, string] => [file, bundle]);
  });
  return new Map([
    ...pages.map((page): [string, string] => [page.file, namePage(site, page).name]),
    ...[...names.scripts, ...names.manifests].map(([{ file }, { name }]): [string, string] => [
      file,
      name,
    ]),
    ...names.compiledSheets,
    ...bundles,
  ]);
}

function reportClash({ compilation, graph }: BuiltSite, copy: CopiedFile): void {
  const { source, info } = compilation.getAsset(copy.place)!;
  const file = nameInContext(compilation.compiler.context, copy.file);
  const isSmall = copy.size <= LARGE_FILE_BYTES && source.size() === copy.size;
  const isPublic = graph.publicFiles.includes(copy);
  // A service worker is compiled to its own place.
  if (info.compiledFrom === copy.file) return;
  // A copy plugin may have put the same file there.
  if (isSmall && !isPublic && source.buffer().equals(readFileSync(copy.file))) return;
  const other = info.sourceFilename ?? "a file that webpack or a plugin writes";
  const problem = diagnose("DECANT_FILE_NAME_TAKEN", { name: copy.place, other }, { file });
  const isOfPublic = graph.publicFiles.some(({ place }) => place === copy.place);
  compilation[isOfPublic ? "errors" : "warnings"].push(problem);
}

/** Emits the files that keep their names, and their hashed copies. `omitted` are left out. */
export function emitCopies(
  site: BuiltSite,
  names: SiteNames,
  writer: AssetWriter,
  omitted: ReadonlySet<string>,
): void {
  const { compilation, graph, mirror } = site;
  const copies = allCopiesOf(graph, mirror);
  if (copies.length === 0) return;
  const built = builtVersionsOf(site, names);
  const done = new Set<string>();
  for (const copy of copies) {
    const { file, place } = copy;
    const key = `${file}\0${place}`;
    const isOmitted =
      graph.failedPages.has(file) || (omitted.has(file) && mirror?.files.get(file)?.own === copy);
    if (done.has(key) || built.get(file) === place || isOmitted) continue;
    done.add(key);
    const compiled = names.compiledSheets.get(file);
    if (place in compilation.assets) reportClash(site, copy);
    else if (!compiled) writer.copy(copy);
    else writer.copy({ ...copy, content: String(names.files.bytesOf(compiled)) });
  }
}

/** A preloaded script needs a copy only if no output file holds it, which rendering has found out. */
export function emitPreloadedCopies(
  { compilation, graph }: BuiltSite,
  pages: readonly FinishedPage[],
  writer: AssetWriter,
): void {
  for (const { page, input } of graph.preloads.length > 0 ? pages : []) {
    for (const [hole, target] of page.nonAssets) {
      if (target.kind !== "preload") continue;
      if (input.fillings[page.analysis.holes.indexOf(hole)]?.kind !== "link") continue;
      if (!(target.copy.place in compilation.assets)) writer.copy(target.copy);
    }
  }
}
