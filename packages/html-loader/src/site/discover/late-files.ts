import path from "node:path";
import { fileOfModule, kindOf } from "@decant/core";
import { WEB_FILE } from "../../policy/risky-files";
import { filesUnder } from "../resolve/walk";
import { copyOf } from "./copies";
import { includedFiles } from "./included-files";
import { baseFolderOf } from "./pages";
import type { SiteContext } from "./site-context";
import type { LeftOut, SiteGraph } from "./site-graph";

/** Which scripts and stylesheets go into bundles is known only once those are built. */
function addBundledFiles(site: SiteContext, { pages }: SiteGraph, inDoubt: string[]): void {
  const { compilation, root, named, resolver, publishing } = site;
  const pageFolders = new Set(pages.map((page) => baseFolderOf(root, page)));
  // Install scripts copy a package's worker or WebAssembly into `public`, where git ignores it.
  const ofPackages = inDoubt.filter(
    (file) =>
      resolver.isPublic(file) &&
      WEB_FILE.test(file) &&
      !publishing.doubtAbout(file, false)?.isRisky,
  );
  for (const module of compilation.modules) {
    const file = module.type.startsWith("asset") ? undefined : fileOfModule(module)?.path;
    if (!file || /\.html?$/.test(file)) continue;
    if (!/[\\/]node_modules[\\/]/.test(file)) {
      for (const folder of pageFolders) named.addNamesIn(file, folder);
    } else if (ofPackages.length > 0) {
      const code = String(module.originalSource()?.source());
      for (const one of ofPackages) if (code.includes(path.basename(one))) named.add(one);
    }
  }
}

/** Decides again about the files that were `leftOut` in doubt, now that bundles may name them. */
export function withFilesNamedLate(
  site: SiteContext,
  graph: SiteGraph,
  leftOut: readonly LeftOut[],
  askedByBundles: readonly string[],
): SiteGraph {
  const { named, publishing, resolver, mirror } = site;
  const stillLeftOut = leftOut.filter(({ isInDoubt }) => !isInDoubt);
  const inDoubt = leftOut.filter(({ isInDoubt }) => isInDoubt).map(({ file }) => file);
  if (inDoubt.length > 0) addBundledFiles(site, graph, inDoubt);
  for (const file of askedByBundles)
    if (!publishing.doubtAbout(file, false)?.isRisky) named.add(file);

  const takes = (file: string, isFolder: boolean): boolean => {
    const reason = publishing.refusalOfCopy(file)?.reason;
    const entry = reason ? { file, reason } : named.leftOut(file, isFolder);
    if (entry) stillLeftOut.push(entry);
    return !entry && path.basename(file) !== "node_modules";
  };
  const taken = inDoubt.flatMap((file) => {
    const isFolder = kindOf(file) === "folder";
    if (!takes(file, isFolder)) return [];
    return isFolder ? [...filesUnder(file, takes)] : [file];
  });
  const included = includedFiles(site).filter(
    (file) => (!mirror || resolver.isPublic(file)) && !publishing.refusalOfCopy(file),
  );
  const known = new Set(
    [...graph.pages, ...graph.guessed, ...graph.publicFiles].map(({ file }) => file),
  );
  const copies = [...new Set([...taken, ...included])]
    .filter((file) => !known.has(file))
    .map((file) => copyOf(site, file));
  return {
    ...graph,
    guessed: [...graph.guessed, ...copies],
    leftOut: stillLeftOut.filter(({ file }) => !known.has(file) && !included.includes(file)),
  };
}
