import { existsSync } from "node:fs";
import path from "node:path";

/** `decant build` keeps this file in its output folder, to know which files it wrote. */
export const OUTPUT_RECORD_NAME = ".decant-output.json";

export const isEarlierOutput = (folder: string): boolean =>
  existsSync(path.join(folder, OUTPUT_RECORD_NAME));
