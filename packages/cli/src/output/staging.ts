import fs from "node:fs";
import path from "node:path";
import { isWithin } from "@decant/core";
import { STAGING_NAME } from "./record";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Removes `folder` and its parents up to `last`, for as long as they are empty. */
export function removeEmptyFolders(folder: string, last: string): void {
  for (let next = folder; isWithin(last, next); next = path.dirname(next)) {
    if (fs.readdirSync(next).length > 0) return;
    fs.rmdirSync(next);
  }
}

/** Lends `action` an empty folder to build into. However the build ends, no trace of it stays. */
export async function withStagingFolder<Result>(
  out: string,
  action: (staging: string) => Promise<Result>,
): Promise<Result> {
  const staging = path.join(out, STAGING_NAME);
  fs.rmSync(staging, { recursive: true, force: true });
  const firstCreated = fs.mkdirSync(staging, { recursive: true }) ?? staging;
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    fs.rmSync(staging, { recursive: true, force: true, maxRetries: 3 });
    removeEmptyFolders(out, firstCreated);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await action(staging);
  } finally {
    cleanUp();
  }
}
