// One build at a time writes to an output folder. A build claims it with a folder of its own in
// `.decant-staging`, and holds the lock if it then sees no other live claim there. Of two builds, the
// later one to claim always sees the first.
//
// Timing alone cannot make a lock safe: a build that is paused looks dead, and then goes on. So
// whoever takes over moves the old claim away, and `publish` can do nothing without it.
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { hashOf } from "@decant/core";

/** It lies inside the output folder, so that a rename can move each file into place. */
export const STAGING_NAME = ".decant-staging";

const HEARTBEAT_MS = 1000;
/** After this long with no heartbeat, a build is taken for dead, whichever machine it ran on. */
const LONGEST_SILENCE_MS = 15_000;
const POLL_MS = 100;

const MACHINE = hashOf(os.hostname(), 8);
const CLAIM = /^(?<machine>[\da-f]{8})-(?<pid>\d+)-[\da-f]{8}$/;

const randomName = (): string => randomBytes(4).toString("hex");

export interface Lock {
  /** The claim: an empty folder, for the build's own use. */
  folder: string;
  release(): void;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** The process that has made a claim, unless it is dead. */
function holderOf(claim: string): number | undefined {
  const { machine, pid } = CLAIM.exec(path.basename(claim))?.groups ?? {};
  if (!pid || (machine === MACHINE && !isRunning(Number(pid)))) return undefined;
  const heardAt = fs.statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Math.abs(Date.now() - heardAt) < LONGEST_SILENCE_MS ? Number(pid) : undefined;
}

/** The rename takes all of it from its owner at once, which removing file by file would not. */
function discard(claim: string): void {
  const discarded = path.join(path.dirname(claim), randomName());
  try {
    fs.renameSync(claim, discarded);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
  }
  fs.rmSync(discarded, { recursive: true, force: true, maxRetries: 3 });
}

function hold(folder: string): Lock {
  const beat = (): void => fs.utimes(folder, new Date(), new Date(), () => undefined);
  const heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
  const release = (): void => {
    clearInterval(heartbeat);
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  return { folder, release };
}

/** Waits for the output folder `out`. If another build has it, `onWait` is called once. */
export async function lockOutput(out: string, onWait: (pid: number) => void): Promise<Lock> {
  const claims = path.join(out, STAGING_NAME);
  const own = path.join(claims, `${MACHINE}-${process.pid}-${randomName()}`);
  for (let isFirstTry = true; ; isFirstTry = false) {
    fs.mkdirSync(own, { recursive: true });
    const all = fs.readdirSync(claims).map((name) => path.join(claims, name));
    const others = all.filter((claim) => claim !== own);
    const holder = others.map(holderOf).find((pid) => pid !== undefined);
    if (holder === undefined) {
      others.forEach(discard);
      return hold(own);
    }
    fs.rmSync(own, { recursive: true, force: true });
    if (isFirstTry) onWait(holder);
    // Two builds that wait must not keep claiming at the same moment.
    await sleep(POLL_MS * (1 + Math.random()));
  }
}
