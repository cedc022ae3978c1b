import fs from "node:fs";
import path from "node:path";
import { hashOf, ResultCache } from "@decant/core";
import { version as webpackVersion } from "webpack";
import { packageName } from "../config/packages";

/** Decant's version would not do: an install from git has the same one for many commits. */
function codeHashOf(folder: string): string {
  const names = (fs.readdirSync(folder, { recursive: true }) as string[]).sort();
  const scripts = names.filter((name) => name.endsWith(".js"));
  return hashOf(Buffer.concat(scripts.map((name) => fs.readFileSync(path.join(folder, name)))));
}

/** The folders of the code that makes what is kept. */
const makers = (): string[] => [
  __dirname,
  path.join(__dirname, "../sass"),
  ...["@decant/core", packageName("css-extract-plugin")].map((name) =>
    path.dirname(require.resolve(name)),
  ),
];

/**
 * Keeps the slow steps of a build for the next one. Only steps whose inputs are all known are kept,
 * under those inputs' content. So a config, a flag or `.env` needs no watching: it either changes an
 * input or does not matter.
 */
export class BuildCache {
  private readonly results: ResultCache;
  private versions?: string[];

  constructor(project: string) {
    this.results = new ResultCache(project);
  }

  find<Facts>(key: unknown[]): Facts | undefined {
    return this.results.find(this.withVersions(key));
  }

  keep(key: unknown[], facts: unknown): void {
    this.results.keep(this.withVersions(key), facts);
  }

  private withVersions(key: unknown[]): unknown[] {
    this.versions ??= [...makers().map(codeHashOf), webpackVersion];
    return [...this.versions, ...key];
  }
}
