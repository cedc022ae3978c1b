import { kindOf, nameInContext } from "@decant/core";
import { diagnose } from "../diagnostics";
import { diskFileOf } from "../resolve/disk-file";
import { plainPlaceOf } from "../resolve/places";
import { filesUnder } from "../resolve/walk";
import { publicTextOf } from "./public-urls";
import type { SiteContext } from "./site-context";
import type { CopiedFile, LeftOut } from "./site-graph";

/** Where a file is in the output if it keeps its name. */
function ownPlaceOf(site: SiteContext, file: string): string {
  const { resolver, publishing, selection, root } = site;
  if (resolver.isPublic(file)) return nameInContext(selection.publicFolder!, file);
  return publishing.isMirrored(file) ? nameInContext(root, file) : plainPlaceOf(root, file);
}

/** A file to emit as it is, under its own name. */
export function copyOf(site: SiteContext, file: string): CopiedFile {
  const content = site.resolver.isPublic(file) ? publicTextOf(site, file) : undefined;
  const place = ownPlaceOf(site, file);
  return { ...diskFileOf(site.compilation, file), place, ...(content && { content }) };
}

export function readPublicFolder(site: SiteContext): { files: CopiedFile[]; leftOut: LeftOut[] } {
  const { compilation, options, selection, publishing, named } = site;
  const folder = selection.publicFolder;
  const leftOut: LeftOut[] = [];
  if (folder && kindOf(folder) !== "folder") {
    compilation.missingDependencies.add(folder);
    compilation.errors.push(diagnose("DECANT_NO_PUBLIC_FOLDER", { folder: options.public! }));
    return { files: [], leftOut };
  }
  const takes = (file: string, isFolder: boolean): boolean => {
    const refusal = publishing.refusalOfPublic(file);
    const entry = refusal ? { file, reason: refusal.reason } : named.leftOut(file, isFolder);
    if (entry) leftOut.push(entry);
    return !entry;
  };
  const files = folder ? Array.from(filesUnder(folder, takes), (file) => copyOf(site, file)) : [];
  return { files, leftOut };
}
