import { type Location, nameInContext } from "@decant/core";
import type { Compilation } from "webpack";
import type { Block } from "./sheet";

function readText(compilation: Compilation, file: string): Promise<string> {
  return new Promise((resolve) => {
    compilation.inputFileSystem.readFile(file, (_, bytes) => resolve(String(bytes ?? "")));
  });
}

/**
 * Where the user wrote `needle`, which is at `offset` in a block. An earlier loader has moved it, and
 * may have taken it from a partial, so it is looked up in the sources.
 */
export async function locate(
  compilation: Compilation,
  block: Block,
  offset: number,
  needle: string,
): Promise<Location> {
  const file = nameInContext(compilation.compiler.context, block.resource);
  if (block.isVerbatim) return { file, text: block.text, offset };
  const { sources = [], sourcesContent = [] } = block.sourceMap ?? {};
  const candidates = [
    { file, text: await readText(compilation, block.resource) },
    ...sources.map((source, index) => ({
      file: source.replace("webpack://./", ""),
      text: sourcesContent[index] ?? "",
    })),
  ];
  // css-loader undoes percent-escapes and drops a leading "~".
  for (const spelling of [needle, needle.replaceAll(" ", "%20"), needle.replace(/.*\//s, "")]) {
    const found = candidates.find(({ text }) => spelling && text.includes(spelling));
    if (found) return { ...found, offset: found.text.indexOf(spelling) };
  }
  return { file };
}
