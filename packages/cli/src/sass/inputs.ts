// All that the CSS of a Sass sheet depends on, beside its own text and its options.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { hashOf } from "@decant/core";
import type { Options } from "./embedded";

/** A file's clock lags behind the process's by up to this many milliseconds. */
const CLOCK_LAG = 20;

/** A URL that Sass did not find beside its sheet, and where webpack found it. */
export interface Lookup {
  url: string;
  from: string;
  fromImport: boolean;
  found?: string;
}

export interface Inputs {
  lookups: Lookup[];
  /** By path: the hash of a file's content, or the sheets in a folder. */
  states: Record<string, string>;
}

function stateOf(place: string): string {
  try {
    if (!fs.statSync(place).isDirectory()) return hashOf(fs.readFileSync(place));
    const sheets = fs.readdirSync(place).filter((name) => /\.(?:s[ac]|c)ss$/i.test(name));
    return sheets.sort().join("/");
  } catch {
    return "";
  }
}

function changedSince(place: string, time: number): boolean {
  try {
    return fs.statSync(place).ctimeMs >= time - CLOCK_LAG;
  } catch {
    return false;
  }
}

/** Where a new sheet would be loaded instead: `a.scss` wins against `a/index.scss` and a package. */
function foldersSearched(files: string[], lookups: Lookup[], loadPaths: string[]): string[] {
  const indexed = files.filter((file) => /^_?index\./.test(path.basename(file))).map(path.dirname);
  const missed = lookups
    .filter(({ url }) => !URL.canParse(url) || url.startsWith("file:"))
    .flatMap(({ url, from }) => [
      fileURLToPath(new URL(url, from)),
      ...loadPaths.map((folder) => path.join(folder, url)),
    ]);
  return [...missed, ...[...files, ...indexed, ...missed].map(path.dirname)];
}

/** Nothing if a file was saved while Sass ran, because it may have read either version. */
export function inputsOf(
  loaded: readonly URL[],
  lookups: Lookup[],
  { loadPaths = [] }: Options,
  startedAt: number,
): Inputs | undefined {
  const files = loaded.map((url) => fileURLToPath(url));
  const places = [...new Set([...files, ...foldersSearched(files, lookups, loadPaths)])];
  const states = Object.fromEntries(places.map((place) => [place, stateOf(place)]));
  return places.some((place) => changedSince(place, startedAt)) ? undefined : { lookups, states };
}

export async function areUnchanged(inputs: Inputs, { importers }: Options): Promise<boolean> {
  if (Object.entries(inputs.states).some(([place, state]) => stateOf(place) !== state))
    return false;
  const answers = inputs.lookups.map(async ({ url, from, fromImport, found }) => {
    const now = await importers[0].canonicalize(url, { containingUrl: new URL(from), fromImport });
    return now?.href === found;
  });
  return (await Promise.all(answers)).every(Boolean);
}
