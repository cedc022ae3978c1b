import fs from "node:fs";
import path from "node:path";
import { OUTPUT_RECORD_NAME } from "@decant/core";
import { filesIn } from "../project/files";
import { STAGING_NAME } from "./lock";
import { fingerprintOf, isAsRecorded, keyOf, type OutputRecord, readRecord } from "./record";

/** A file of the build that is not in the output yet, or is there with other content. */
export interface Arrival {
  name: string;
  /** Whether a file of this name is there. */
  replaces: boolean;
  /** What has to go first: a stale file where it needs a folder, or the other way round. */
  displaces?: string;
}

/** How a finished build changes the output folder. Names count from that folder. */
export interface Changes {
  /** The number of the build's files. */
  count: number;
  arrivals: Arrival[];
  /** Files of an earlier build that are to go. */
  stale: string[];
  /** Files of an earlier build that this one does not have, and that stay because of an edit. */
  kept: string[];
  /** Files that the build would replace, and that it did not write or that were edited since. */
  overwritten: string[];
  /** Other people's files where the build needs a folder, and folders where it needs a file. */
  obstacles: string[];
  /** The record that holds while the files are moved, so that a build may be killed at any time. */
  during: OutputRecord;
  after: OutputRecord;
}

interface EarlierFile {
  fingerprint: string;
  isEdited: boolean;
  /** What the record is to say of it while it stays. */
  recorded: readonly string[];
}

/** The files in `out` that an earlier build wrote, by name. */
function earlierFilesIn(out: string): Map<string, EarlierFile> {
  const record = readRecord(out);
  const earlier = new Map<string, EarlierFile>();
  const skips = (name: string): boolean => name === STAGING_NAME || name === ".git";
  for (const name of record.files.size > 0 ? filesIn(out, skips) : []) {
    const recorded = record.files.get(keyOf(name));
    if (!recorded) continue;
    const file = path.join(out, name);
    const fingerprint = fingerprintOf(file);
    const isEdited = !isAsRecorded(record, { name, file, fingerprint });
    earlier.set(name, { fingerprint, isEdited, recorded: isEdited ? recorded : [fingerprint] });
  }
  return earlier;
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

/** With `overwrites`, a file of an earlier build counts as stale even if it was edited. */
export function planChanges(staging: string, out: string, overwrites = false): Changes {
  const names = [...filesIn(staging, (name) => name === OUTPUT_RECORD_NAME)];
  const built = new Map(names.map((name) => [name, fingerprintOf(path.join(staging, name))]));
  const earlier = earlierFilesIn(out);
  const leftOver = [...earlier.keys()].filter((name) => !built.has(name));
  const stays = (name: string): boolean => earlier.get(name)!.isEdited && !overwrites;

  // By inode, since a file system may take About.html and about.html for one file.
  const inodeOf = (name: string): bigint =>
    fs.lstatSync(path.join(out, name), { bigint: true }).ino;
  const stale = new Map(leftOver.filter((name) => !stays(name)).map((one) => [one, inodeOf(one)]));
  const staleInodes = new Set(stale.values());
  const contentsOf = (name: string): bigint[] =>
    fs.lstatSync(path.join(out, name)).isDirectory()
      ? fs.readdirSync(path.join(out, name)).flatMap((entry) => contentsOf(`${name}/${entry}`))
      : [inodeOf(name)];

  const arrivals: Arrival[] = [];
  const overwritten: string[] = [];
  const obstacles = new Set<string>();
  const displaced = new Set<bigint>();
  for (const [name, fingerprint] of built) {
    const occupant = occupantOf(out, name);
    const own = earlier.get(name);
    const inTheWay = occupant && !own ? contentsOf(occupant.name) : undefined;
    if (!occupant) {
      arrivals.push({ name, replaces: false });
    } else if (inTheWay?.every((inode) => staleInodes.has(inode))) {
      arrivals.push({ name, replaces: false, displaces: occupant.name });
      for (const inode of inTheWay) displaced.add(inode);
    } else if (occupant.name !== name || !occupant.stats.isFile()) {
      obstacles.add(occupant.name);
    } else if (fingerprint !== (own?.fingerprint ?? fingerprintOf(path.join(out, name)))) {
      arrivals.push({ name, replaces: true });
      if (!own || own.isEdited) overwritten.push(name);
    }
  }

  const kept = leftOver.filter(stays);
  const after: OutputRecord = new Map([
    ...kept.map((name) => [keyOf(name), earlier.get(name)!.recorded] as const),
    ...Array.from(built, ([name, fingerprint]) => [keyOf(name), [fingerprint]] as const),
  ]);
  const during = new Map(after);
  for (const [name, { recorded }] of earlier) {
    during.set(keyOf(name), [...new Set([...recorded, ...(after.get(keyOf(name)) ?? [])])]);
  }
  return {
    count: built.size,
    arrivals,
    stale: [...stale.keys()].filter((name) => !displaced.has(stale.get(name)!)),
    ...{ kept, overwritten, obstacles: [...obstacles], during, after },
  };
}
