import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { isWithin, kindOf, lazy, memoize, nameInContext } from "@decant/core";
import type { Ignore } from "ignore";
import type { Compilation } from "webpack";

const library = lazy<{ create: typeof import("ignore") }>(() => ({ create: require("ignore") }));

/** The patterns of one file, which count from `folder`. */
interface Rules {
  folder: string;
  patterns: Ignore;
}

const isRepository = (folder: string): boolean => existsSync(path.join(folder, ".git"));

function repositoryOf(folder: string): string | undefined {
  if (isRepository(folder)) return folder;
  return folder === path.dirname(folder) ? undefined : repositoryOf(path.dirname(folder));
}

/**
 * Tells which files under `base` match the project's .gitignore files. It does not run git, and does
 * not read the user's global rules, so a project gives the same site on each machine.
 * https://git-scm.com/docs/gitignore
 */
export class GitIgnore {
  private readonly top: string;
  private readonly ignoresCase: boolean;
  /** Rules that cover the whole site, as they do a generator's output, tell nothing about a file. */
  private readonly coversAll: boolean;

  constructor(
    private readonly compilation: Compilation,
    private readonly base: string,
    project: string,
  ) {
    this.top = repositoryOf(base) ?? (isWithin(project, base) ? project : base);
    const config = this.textOf(path.join(this.top, ".git/config"));
    this.ignoresCase = /\bignorecase ?= ?true/i.test(config);
    const samples = ["index.html", "any-other-name"].map((name) => path.join(base, name));
    this.coversAll = samples.every((file) => this.matches(file, false));
  }

  ignores(file: string, isFolder: boolean): boolean {
    return !this.coversAll && file !== this.base && this.matches(file, isFolder);
  }

  private matches(file: string, isFolder: boolean): boolean {
    if (file === this.top) return false;
    const parent = path.dirname(file);
    if (this.matchesFolder(parent)) return true;
    // The nearest file that has a word on it decides.
    for (const { folder, patterns } of this.rulesIn(parent)) {
      const name = nameInContext(folder, file) + (isFolder ? "/" : "");
      const { ignored, unignored } = patterns.test(name);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  private readonly matchesFolder = memoize((folder: string) => this.matches(folder, true));

  /** Nearest first. A repository inside another, such as a submodule, has only its own. */
  private readonly rulesIn = memoize((folder: string): Rules[] => {
    const isTop = folder === this.top || isRepository(folder);
    const own = path.join(folder, ".gitignore");
    const text = this.textOf(own);
    // The folders below `base` are watched as a whole.
    if (text) this.compilation.fileDependencies.add(own);
    else if (isWithin(folder, this.base) && !kindOf(own))
      this.compilation.missingDependencies.add(own);
    const texts = isTop ? [text, this.textOf(path.join(folder, ".git/info/exclude"))] : [text];
    const options = { ignoreCase: this.ignoresCase, allowRelativePaths: true };
    const rules = texts
      .filter(Boolean)
      .map((patterns) => ({ folder, patterns: library.create(options).add(patterns) }));
    return isTop ? rules : [...rules, ...this.rulesIn(path.dirname(folder))];
  });

  private textOf(file: string): string {
    return kindOf(file) === "file" ? readFileSync(file, "utf8").replace(/^\uFEFF/, "") : "";
  }
}
