import fs from "node:fs";
import path from "node:path";
import { BuildFailure } from "../build-failure";
import { removeEmptyFolders } from "../project/files";
import { lockOutput, STAGING_NAME } from "./lock";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The folders of one build, both empty at first. */
export interface Staging {
  /** webpack writes the site here. */
  site: string;
  /** The files that the build takes out of the output lie here, until it has succeeded. */
  retired: string;
}

/** Throws if the build has lost its folder. webpack would have made `site` again, with files missing. */
export function checkStaging({ retired }: Staging): void {
  if (fs.existsSync(retired)) return;
  throw new BuildFailure(
    "This build has stopped, because another one took over the output folder, or that folder was deleted.",
    "Build again if the output is not what you want.",
  );
}

/** Locks the output folder, and lends `action` a place in it. However that ends, no trace stays. */
export async function withStaging<Result>(
  out: string,
  onWait: (pid: number) => void,
  action: (staging: Staging) => Promise<Result>,
): Promise<Result> {
  const claims = path.join(out, STAGING_NAME);
  const firstCreated = fs.mkdirSync(out, { recursive: true }) ?? claims;
  const lock = await lockOutput(out, onWait);
  const staging = {
    site: path.join(lock.folder, "site"),
    retired: path.join(lock.folder, "retired"),
  };
  const cleanUp = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    lock.release();
    removeEmptyFolders(claims, firstCreated);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    for (const folder of Object.values(staging)) fs.mkdirSync(folder);
    return await action(staging);
  } catch (error) {
    checkStaging(staging);
    throw error;
  } finally {
    cleanUp();
  }
}
