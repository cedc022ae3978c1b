import type { Loader } from "../loader-options";
import { transcodeForEarlierLoaders } from "../read/encoding";
import { type LoaderInput, readSheet } from "../read/read-sheet";
import { keepSheet, keptSheet } from "./parts";

/** Marks a module as a part, and reads it where no rule puts the main loader behind this one. */
async function partLoader(
  this: Loader,
  content: Buffer,
  map?: LoaderInput["map"],
  meta?: LoaderInput["meta"],
): Promise<string> {
  if (keptSheet(this._module)) return "";
  return keepSheet(this, await readSheet(this, {}, { content, map, meta }));
}

partLoader.raw = true;
partLoader.pitch = function (this: Loader): void {
  transcodeForEarlierLoaders(this);
};

export = partLoader;
