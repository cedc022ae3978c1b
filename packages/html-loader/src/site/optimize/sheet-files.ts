import { isUtf8 } from "node:buffer";
import { filesOfChunks, fillHoles, hashOf, memoize } from "@decant/core";
import type { BuiltSite } from "../entries/built-site";
import type { Mirror } from "../mirror";
import type { MirroredFile } from "../mirror/mirrored-files";
import type { CssEdit } from "./css/lighten";
import type { OutputFile, OutputFiles } from "./output-files";

type Lighten = (sheet: OutputFile, css: string) => Promise<CssEdit[]>;

/** The stylesheets that webpack has written. */
export function chunkSheetsOf({ compilation }: BuiltSite): string[] {
  return filesOfChunks(compilation, [...compilation.chunks], "css");
}

/** The source files of the mirrored sheets that pages load. */
export function mirroredSheetsOf({ graph, mirror }: BuiltSite): string[] {
  const sheets = graph.pages
    .flatMap(({ nonAssets }) => [...nonAssets.values()])
    .flatMap((target) => (target.kind === "mirrored" && target.sheets) || []);
  return [...new Set(sheets.map(({ file }) => file))].filter((file) => mirror!.files.has(file));
}

/** Edits webpack's stylesheets. Call it before their hashes are worked out from their content. */
export async function editChunkSheets(
  site: BuiltSite,
  files: OutputFiles,
  lighten: Lighten,
): Promise<void> {
  const { compilation } = site;
  const edit = async (name: string): Promise<void> => {
    const { source, info } = compilation.getAsset(name)!;
    // Its name would stay the same while its content changes.
    if (info.immutable && !compilation.options.optimization.realContentHash) return;
    const edits = await lighten(files.named(name.replace(/\?.*/s, ""))!, String(source.source()));
    const edited = new compilation.compiler.webpack.sources.ReplaceSource(source);
    for (const { start, end, text } of edits) edited.replace(start, end - 1, text);
    if (edits.length > 0) compilation.updateAsset(name, edited);
  };
  await Promise.all(chunkSheetsOf(site).map(edit));
}

/** The mirror with its sheets edited. One with a hash gets a new one, and so do those that import it. */
export async function editMirroredSheets(
  site: BuiltSite,
  files: OutputFiles,
  lighten: Lighten,
): Promise<Mirror | undefined> {
  const { mirror } = site;
  if (!mirror) return undefined;
  const sheets = mirroredSheetsOf(site).filter((file) => !mirror.keepsBytes(file));
  const edited = memoize(async (file: string): Promise<MirroredFile> => {
    const { own, hashed } = mirror.files.get(file)!;
    const sheet = files.named((hashed ?? own).place)!;
    const bytes = sheet.read();
    if (!isUtf8(bytes)) return { own, hashed };
    const css = bytes.toString();
    let content = fillHoles(css, await lighten(sheet, css), ({ text }) => text);
    for (const other of sheets) {
      const old = mirror.files.get(other)!.hashed?.contenthash;
      if (!old || other === file || !css.includes(`.${old}.`)) continue;
      content = content.replaceAll(`.${old}.`, `.${(await edited(other)).hashed!.contenthash}.`);
    }
    if (content === css) return { own, hashed };
    if (!hashed) return { own: { ...own, content } };
    const contenthash = hashOf(content, 8);
    const place = hashed.place.replace(`.${hashed.contenthash}.`, `.${contenthash}.`);
    return { own, hashed: { ...hashed, place, content, contenthash } };
  });
  const changed = await Promise.all(
    sheets.map(async (file) => [file, await edited(file)] as const),
  );
  return { ...mirror, files: new Map([...mirror.files, ...changed]) };
}
