import fs from "node:fs";
import path from "node:path";
import { OUTPUT_RECORD_NAME } from "@decant/core";
import { removeEmptyFolders } from "../project/files";
import type { Arrival, Changes } from "./changes";
import { type OutputRecord, textOfRecord } from "./record";
import type { Staging } from "./staging";

const isPage = (name: string): boolean => /\.[sx]?html?$/i.test(name);

/**
 * A file arrives before those that may name it. Nothing in the output names a new file yet, and
 * pages name all others. So the site works after each step, and after each step back.
 */
const turnOf = ({ name, replaces, displaces }: Arrival): number =>
  (isPage(name) ? 2 : 0) + (replaces || displaces ? 1 : 0);

/**
 * Changes the output folder by renames that can be undone. Each rename has one end in the build's
 * own folder, so a build that has lost that folder to another can change nothing more.
 */
class Transaction {
  private readonly undoSteps: (() => void)[] = [];
  private retiredCount = 0;

  constructor(
    private readonly staging: Staging,
    private readonly out: string,
  ) {}

  place({ name, replaces, displaces }: Arrival): void {
    const staged = path.join(this.staging.site, name);
    const file = path.join(this.out, name);
    if (replaces) return this.replace(staged, file);
    // Several new files may have the same stale one in their way.
    const isMoved = (other: string): boolean => other !== name && this.isFolder(other);
    if (displaces && !isMoved(displaces)) this.remove(displaces);
    const folder = path.dirname(file);
    const firstCreated = fs.mkdirSync(folder, { recursive: true });
    if (firstCreated) this.undoSteps.push(() => removeEmptyFolders(folder, firstCreated));
    this.move(staged, file);
  }

  remove(name: string): void {
    this.move(path.join(this.out, name), this.placeToRetire());
  }

  writeRecord(record: OutputRecord): void {
    const name = OUTPUT_RECORD_NAME;
    fs.writeFileSync(path.join(this.staging.site, name), textOfRecord(record));
    this.place({ name, replaces: fs.existsSync(path.join(this.out, name)) });
  }

  /** Stops at a step that fails: undoing those before it would take files from pages that stay. */
  undo(): void {
    try {
      for (const step of this.undoSteps.toReversed()) step();
    } catch {
      // The first error is the one to report.
    }
  }

  private move(from: string, to: string): void {
    fs.renameSync(from, to);
    this.undoSteps.push(() => fs.renameSync(to, from));
  }

  /** The old file gets a second name first, so that its URL answers at every moment. */
  private replace(staged: string, file: string): void {
    const retired = this.placeToRetire();
    try {
      fs.linkSync(file, retired);
    } catch {
      fs.copyFileSync(file, retired);
    }
    fs.renameSync(staged, file);
    this.undoSteps.push(() => fs.renameSync(retired, file));
  }

  private placeToRetire(): string {
    this.retiredCount += 1;
    return path.join(this.staging.retired, String(this.retiredCount));
  }

  private isFolder(name: string): boolean {
    return fs.lstatSync(path.join(this.out, name)).isDirectory();
  }
}

/** Moves a finished build into place. If a step fails, the earlier site is put back. */
export function publish(staging: Staging, out: string, changes: Changes): void {
  const arrivals = changes.arrivals.toSorted((a, b) => turnOf(a) - turnOf(b));
  const stale = changes.stale.toSorted((a, b) => Number(isPage(b)) - Number(isPage(a)));
  const transaction = new Transaction(staging, out);
  try {
    transaction.writeRecord(changes.during);
    for (const arrival of arrivals) transaction.place(arrival);
    for (const name of stale) transaction.remove(name);
    transaction.writeRecord(changes.after);
  } catch (error) {
    transaction.undo();
    throw error;
  }
  for (const name of stale) removeEmptyFolders(path.dirname(path.join(out, name)), out);
}
