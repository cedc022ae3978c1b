import { nameInContext } from "@decant/core";
import { diagnose } from "../diagnostics";
import type { BuiltSite } from "../entries/built-site";
import type { AssetWriter } from "./asset-writer";
import type { FinishedPage } from "./render-pages";

/** Emits the pages, and takes out the files that every page holds inline. */
export function emitPages(
  { compilation, mirror }: BuiltSite,
  pages: readonly FinishedPage[],
  writer: AssetWriter,
): void {
  for (const { page, output } of pages) {
    const { name } = output;
    if (mirror?.files.has(page.file) && mirror.keepsBytes(page.file)) continue;
    const file = nameInContext(compilation.compiler.context, page.file);
    const asset = compilation.getAsset(name);
    const other = asset && (asset.info.sourceFilename ?? "another plugin");
    if (other) {
      compilation.errors.push(diagnose("DECANT_PAGE_NAME_TAKEN", { name, other }, { file }));
    } else if (/^(?:\.\.)?\//.test(name)) {
      compilation.errors.push(diagnose("DECANT_PAGE_OUTSIDE", { name }, { file }));
    } else {
      writer.page(output, { sourceFilename: file, minimized: page.analysis.isMinified });
    }
  }
  const inlined = pages.flatMap((page) => [...page.inlined]);
  if (inlined.length === 0) return;
  const linked = new Set(pages.flatMap((page) => [...page.linked]));
  // A mirrored sheet may import one that a page holds inline.
  const mirrored = new Set(Array.from(mirror?.files.values() ?? [], ({ hashed }) => hashed?.place));
  for (const name of inlined) {
    if (!linked.has(name) && !mirrored.has(name)) compilation.deleteAsset(name);
  }
}
