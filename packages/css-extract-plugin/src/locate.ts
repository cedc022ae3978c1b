import { type Location, nameInContext } from "@decant/core";
import type { Compilation } from "webpack";
import type { Block } from "./sheet";

interface Source {
  file: string;
  text: string;
}

/** How many characters before and after a place are looked for. The longest match counts. */
const CONTEXTS = [
  [40, 40],
  [12, 12],
  [0, 24],
  [8, 1],
  [2, 8],
  [0, 8],
] as const;

function readText(compilation: Compilation, file: string): Promise<string> {
  return new Promise((resolve) => {
    compilation.inputFileSystem.readFile(file, (_, bytes) => resolve(String(bytes ?? "")));
  });
}

/** The files that an earlier loader made a block from: its own, then the partials. */
async function sourcesOf(compilation: Compilation, block: Block): Promise<Source[]> {
  const { resource, partials = [], sourceMap } = block;
  const onDisk = [resource, ...partials].map(async (file) => ({
    file: nameInContext(compilation.compiler.context, file),
    text: await readText(compilation, file),
  }));
  const mapped = (sourceMap?.sources ?? []).map((source, index) => ({
    file: source.replace("webpack://./", ""),
    text: sourceMap!.sourcesContent?.[index] ?? "",
  }));
  return [...(await Promise.all(onDisk)), ...mapped];
}

/** The first of `needles` that a source holds. The place is `skip` characters into the needle. */
async function search(
  compilation: Compilation,
  block: Block,
  offset: number,
  needles: { text: string; skip: number; isLast?: boolean }[],
): Promise<Location> {
  const file = nameInContext(compilation.compiler.context, block.resource);
  if (block.isVerbatim) return { file, text: block.text, offset };
  const sources = await sourcesOf(compilation, block);
  for (const { text: needle, skip, isLast } of needles) {
    const found = sources.find(({ text }) => needle && text.includes(needle));
    if (!found) continue;
    const start = isLast ? found.text.lastIndexOf(needle) : found.text.indexOf(needle);
    return { ...found, offset: start + skip };
  }
  return { file };
}

/**
 * Where the user wrote `url`, which is at `offset` in a block. If an earlier loader has moved it, or
 * taken it from a partial, it is looked up in the sources.
 */
export function locate(
  compilation: Compilation,
  block: Block,
  offset: number,
  url: string,
): Promise<Location> {
  // css-loader undoes percent-escapes and drops a leading "~".
  const spellings = [url, url.replaceAll(" ", "%20"), url.replace(/^.*\//s, "")];
  const needles = spellings.map((text) => ({ text, skip: 0 }));
  return search(compilation, block, offset, needles);
}

/** The same for any place in a block, which is known by the text around it. */
export function locateOffset(
  compilation: Compilation,
  block: Block,
  offset: number,
): Promise<Location> {
  const needles = CONTEXTS.map(([before, after]) => {
    const skip = Math.min(before, offset);
    const isLast = offset + after >= block.text.length;
    return { text: block.text.slice(offset - skip, offset + after), skip, isLast };
  });
  needles.sort((a, b) => b.text.length - a.text.length);
  return search(compilation, block, offset, needles);
}
