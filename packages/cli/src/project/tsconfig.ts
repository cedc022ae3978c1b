import path from "node:path";
import { kindOf, lazy } from "@decant/core";
import type { TsConfigResult } from "get-tsconfig";

const reader = lazy<typeof import("get-tsconfig")>(() => require("get-tsconfig"));

const NAMES = ["tsconfig.json", "jsconfig.json"];

/** A folder's tsconfig.json or jsconfig.json, with what it extends and what it refers to. */
export class Tsconfigs {
  /** Its own first. */
  readonly all: TsConfigResult[] = [];
  /** Each file that was read. */
  readonly files: string[];
  private readonly matchers: ReturnType<typeof reader.createFilesMatcher>[] = [];

  /** Throws if a file that the config extends is missing. */
  constructor(file: string) {
    const reads = new Map<string, string>();
    const pending = new Set([file]);
    for (const next of pending) {
      const config = reader.parseTsconfig(next, reads);
      this.all.push({ path: next.replaceAll(path.sep, "/"), config });
      for (const reference of config.references ?? []) {
        const named = path.resolve(next, "..", reference.path);
        const found = kindOf(named) === "folder" ? path.join(named, NAMES[0]!) : named;
        if (kindOf(found) === "file") pending.add(found);
      }
    }
    // The keys of get-tsconfig's cache are the only account of the files that a config extends.
    this.files = [...reads.keys()].flatMap((key) => {
      const read = /^readFileSync:(.*):utf8$/.exec(key)?.[1];
      return read ? path.resolve(read) : [];
    });
  }

  static pathsIn(folder: string): string[] {
    return NAMES.map((name) => path.join(folder, name));
  }

  /** The config that includes a script, and else the folder's own. */
  of(script: string): TsConfigResult {
    // A config that allows no JavaScript still says what the JSX beside its TypeScript means.
    const asTypeScript = script.replace(/\.jsx$/i, ".tsx").replaceAll(path.sep, "/");
    const includes = (one: TsConfigResult, index: number): unknown => {
      this.matchers[index] ??= reader.createFilesMatcher(one);
      return this.matchers[index](asTypeScript);
    };
    return (this.all.length > 1 && this.all.find(includes)) || this.all[0]!;
  }
}
