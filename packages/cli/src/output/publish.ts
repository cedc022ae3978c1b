import fs from "node:fs";
import path from "node:path";
import { filesIn } from "../project/files";
import { isPageName } from "../project/layout";
import {
  fingerprintOf,
  keyOf,
  type OutputRecord,
  readRecord,
  RECORD_NAME,
  STAGING_NAME,
  writeRecord,
} from "./record";
import { removeEmptyFolders } from "./staging";

/** How a finished build changes the output folder. Names count from that folder. */
export interface Changes {
  /** The build's files. Pages come last, so that none names a file that is not there yet. */
  written: string[];
  /** Files of an earlier build that this one does not have, and that nobody has edited since. */
  stale: string[];
  /** Other people's files that the build would replace. */
  overwritten: string[];
  /** Other people's files where the build needs a folder, and folders where it needs a file. */
  obstacles: string[];
  before: OutputRecord;
  after: OutputRecord;
}

function staleFiles(out: string, before: OutputRecord, after: OutputRecord): string[] {
  if (before.size === 0) return [];
  const names = filesIn(out, (name) => name === STAGING_NAME || name === ".git");
  return [...names].filter((name) => {
    const key = keyOf(name);
    const isLeftOver = before.has(key) && !after.has(key);
    return isLeftOver && before.get(key) === fingerprintOf(path.join(out, name));
  });
}

/** The first thing on the way to `name` that is no real folder, or else what has that name. */
function occupantOf(out: string, name: string): { name: string; stats: fs.Stats } | undefined {
  let reached = "";
  for (const step of name.split("/")) {
    reached = path.posix.join(reached, step);
    const stats = fs.lstatSync(path.join(out, reached), { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (reached === name || !stats.isDirectory()) return { name: reached, stats };
  }
  return undefined;
}

export function planChanges(staging: string, out: string): Changes {
  const written = [...filesIn(staging, (name) => name === RECORD_NAME)].sort(
    (a, b) => Number(isPageName(a)) - Number(isPageName(b)),
  );
  const before = readRecord(out);
  const after = new Map(
    written.map((name) => [keyOf(name), fingerprintOf(path.join(staging, name))]),
  );
  const stale = staleFiles(out, before, after);
  // By inode, since a file system may take About.html and about.html for one file.
  const staleInodes = new Set(stale.map((name) => fs.lstatSync(path.join(out, name)).ino));
  const isAllStale = (file: string): boolean => {
    const stats = fs.lstatSync(file);
    if (!stats.isDirectory()) return staleInodes.has(stats.ino);
    const entries = fs.readdirSync(file);
    return entries.length > 0 && entries.every((entry) => isAllStale(path.join(file, entry)));
  };

  const overwritten: string[] = [];
  const obstacles = new Set<string>();
  for (const name of written) {
    const occupant = occupantOf(out, name);
    if (!occupant || isAllStale(path.join(out, occupant.name))) continue;
    const key = keyOf(name);
    if (occupant.name !== name || !occupant.stats.isFile()) obstacles.add(occupant.name);
    else if (!before.has(key) && fingerprintOf(path.join(out, name)) !== after.get(key)) {
      overwritten.push(name);
    }
  }
  return { written, stale, overwritten, obstacles: [...obstacles], before, after };
}

/** Moves a finished build into place. */
export function publish(staging: string, out: string, changes: Changes): void {
  // If the process is killed midway, the next build still knows the files of both.
  writeRecord(out, new Map([...changes.before, ...changes.after]));
  for (const name of changes.stale) {
    const file = path.join(out, name);
    fs.rmSync(file);
    removeEmptyFolders(path.dirname(file), out);
  }
  for (const name of changes.written) {
    const file = path.join(out, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.renameSync(path.join(staging, name), file);
  }
  writeRecord(out, changes.after);
}
