import { readdirSync } from "node:fs";
import path from "node:path";
import { kindOf, realPathOf } from "@decant/core";
import { byText } from "./places";

/**
 * The files under `folder`, in order, through symbolic links too. `takes` is asked about each file
 * and each folder. A link back to a folder that holds it is not followed, and sockets, pipes and
 * broken links are passed over.
 */
export function* filesUnder(
  folder: string,
  takes: (file: string, isFolder: boolean) => boolean,
  ancestors: readonly string[] = [],
): Generator<string> {
  const real = realPathOf(folder);
  if (ancestors.includes(real) || kindOf(folder) !== "folder") return;
  const entries = readdirSync(folder, { withFileTypes: true });
  for (const entry of entries.sort((a, b) => byText(a.name, b.name))) {
    const file = path.join(folder, entry.name);
    const kind = entry.isFile() ? "file" : kindOf(file);
    if (!kind || !takes(file, kind === "folder")) continue;
    if (kind === "file") yield file;
    else yield* filesUnder(file, takes, [...ancestors, real]);
  }
}
