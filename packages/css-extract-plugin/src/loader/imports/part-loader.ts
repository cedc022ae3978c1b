import { type Loader, optionsOf } from "../options";
import { transcodeForEarlierLoaders } from "../read/encoding";
import type { LoaderInput } from "../input";
import { readSheet } from "../read/read-sheet";
import { keepSheet, keptSheet } from "./parts";

/** Marks a module as a part, and reads the sheet itself if no rule ran the main loader on it. */
async function partLoader(
  this: Loader,
  content: Buffer,
  map?: LoaderInput["map"],
  meta?: LoaderInput["meta"],
): Promise<string> {
  if (keptSheet(this._module)) return "";
  return keepSheet(this, await readSheet(this, optionsOf(this), { content, map, meta }));
}

partLoader.raw = true;
partLoader.pitch = function (this: Loader): void {
  transcodeForEarlierLoaders(this);
};

export = partLoader;
