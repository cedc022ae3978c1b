import path from "node:path";
import { urlOfOutput } from "@decant/core";
import { type Filled, joinAsText } from "./join-blocks";
import { importOf, keepImportsInPlace } from "./kept-imports";

/** Rules that a CSS file imports, because a kept `@import` has to come after them. */
export interface ImportedFile {
  /** Its name within the folder of the importing file, where its URLs mean the same. */
  name: string;
  hash: string;
  blocks: Filled[];
}

/** Splits the blocks of a CSS file into those that it holds and the files that it imports. */
export function splitOffImportedFiles(
  blocks: Filled[],
  digest: (text: string) => string,
  folderUrl = "./",
): { own: readonly Filled[]; imported: ImportedFile[] } {
  const imported: ImportedFile[] = [];
  const own = keepImportsInPlace(blocks, (run) => {
    const hash = digest(
      joinAsText(run) + JSON.stringify(run.map(({ block }) => block.sourceMap)),
    ).slice(0, 8);
    const name = `${path.parse(run[0]!.block.resource).name}.${hash}.css`;
    imported.push({ name, hash, blocks: run });
    return { ...importOf(folderUrl + urlOfOutput(name)), publicPath: "", fillUrl: () => undefined };
  });
  return { own, imported };
}
