import fs from "node:fs";

const PACKAGE_FOLDERS = ["**/node_modules/**", "**/bower_components/**"];
/** The coarsest clock of a common file system. Two changes within it may get the same time. */
const CLOCK_STEP_MS = 2000;

/** It changes when a folder gains or loses an entry. Unlike `mtime`, no tool can set it back. */
function changeTimeOf(folder: string): number | undefined {
  try {
    return fs.statSync(folder).ctimeMs;
  } catch {
    return undefined;
  }
}

/** The files under a folder that match a glob, outside installed packages. */
export class FolderSearch {
  /** From the folder, with forward slashes. */
  readonly names: readonly string[];
  private readonly changeTimes = new Map<string, number | undefined>();
  private isRepeatable = true;

  constructor(
    readonly folder: string,
    pattern: string,
  ) {
    const { globSync } = require("tinyglobby") as typeof import("tinyglobby");
    const readdirSync = (read: string, options: never): unknown => {
      const time = changeTimeOf(read);
      this.changeTimes.set(read, time);
      if (time === undefined || time > Date.now() - CLOCK_STEP_MS) this.isRepeatable = false;
      return fs.readdirSync(read, options);
    };
    const realpathSync = (link: string): string => {
      // What a symbolic link leads to can change with no trace in these folders.
      this.isRepeatable = false;
      return fs.realpathSync(link);
    };
    const observed = { readdirSync, realpathSync } as Partial<typeof fs>;
    this.names = globSync(pattern, { cwd: folder, ignore: PACKAGE_FOLDERS, fs: observed });
  }

  /** Whether a new search is sure to find the same. Asking costs one `stat` for each folder. */
  get isCurrent(): boolean {
    const isUnchanged = ([folder, time]: [string, unknown]): boolean =>
      changeTimeOf(folder) === time;
    return this.isRepeatable && [...this.changeTimes].every(isUnchanged);
  }
}
