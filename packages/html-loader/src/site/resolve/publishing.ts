import path from "node:path";
import { isWithin } from "@decant/core";
import type { Compilation } from "webpack";
import { memoize } from "../../memoize";
import type { MirrorOptions } from "../options";
import { globMatcher } from "./globs";
import { privateKindOf, secretKindOf } from "./private-names";
import { realPathOf } from "./real-path";
import type { Selection } from "./selection";

/** Why a file is not published. */
export interface Refusal {
  /** Completes "it is …". */
  readonly reason: string;
  /** For a link to the file. With none, the link gets no warning: it may be meant for the server. */
  readonly remedy?: string;
  /** The config asks for it, so it is no surprise. */
  readonly isByConfig?: boolean;
}

const OUTPUT: Refusal = { reason: "output of the build" };
const OUTSIDE: Refusal = { reason: "outside the site's folder" };
const IN_PUBLIC: Refusal = { reason: "published from the `public` folder" };
const LINKED_OUT: Refusal = {
  reason: "reached through a symbolic link that leads out of the site",
  remedy: "To publish it, put a copy in the place of the symbolic link.",
};
const EXCLUDED: Refusal = {
  reason: "excluded by the config",
  remedy: "Take the link out, or change `mirror.exclude` or the `!` patterns of `pages`.",
  isByConfig: true,
};
const TO_INCLUDE = "To publish it, name it in `mirror: { include: [] }`.";

const stepsOf = (folder: string, file: string): string[] =>
  path.relative(folder, file).split(path.sep);

/** The one place that says whether a file may be copied into the output. */
export class PublishingRules {
  private readonly realRoot: string;
  private readonly realProject: string;
  /** The output folder, webpack's cache and the config files, unless one of them holds the site. */
  private readonly ofBuild: string[];
  private readonly isExcluded: (file: string) => boolean;
  private readonly isIncluded: (file: string) => boolean;

  constructor(
    { options, compiler }: Compilation,
    private readonly root: string,
    private readonly selection: Selection,
    private readonly mirror: MirrorOptions | undefined,
  ) {
    const { context, exclusions } = selection;
    this.realRoot = realPathOf(root);
    this.realProject = realPathOf(context);
    const cache = options.cache && options.cache.type === "filesystem" ? options.cache : undefined;
    const configs = Object.values(cache?.buildDependencies ?? {})
      .flat()
      .filter((file) => typeof file === "string");
    this.ofBuild = [compiler.outputPath, cache?.cacheDirectory ?? [], configs]
      .flat()
      .map((file) => realPathOf(path.resolve(file)))
      .filter((file) => !isWithin(file, this.realRoot));
    const byPages = globMatcher(exclusions, [context]);
    const byMirror = globMatcher(mirror?.exclude, [root, context]);
    this.isExcluded = (file) => byPages(file) || byMirror(file);
    this.isIncluded = globMatcher(mirror?.include, [root, context]);
  }

  /** For a file or a folder that no tag names: one that `mirror` or a guess would take. */
  readonly refusalOfUnnamed = memoize((file: string): Refusal | undefined => {
    const { publicFolder } = this.selection;
    if (!isWithin(this.root, file)) return OUTSIDE;
    if (publicFolder && isWithin(publicFolder, file)) return IN_PUBLIC;
    const real = realPathOf(file);
    if (this.isOfBuild(real)) return OUTPUT;
    const steps = stepsOf(this.root, file);
    // Package managers link a package to their store, wherever that is.
    const isPackage = [steps, real.split(path.sep)].every((way) => way.includes("node_modules"));
    if (!isPackage && !isWithin(this.realRoot, real)) return LINKED_OUT;
    if (this.isExcluded(file)) return EXCLUDED;
    if (this.isIncluded(file)) return undefined;
    const realSteps = isPackage ? steps : stepsOf(this.realRoot, real);
    const reason = privateKindOf(steps, file) ?? privateKindOf(realSteps, file);
    return reason ? { reason, remedy: TO_INCLUDE } : undefined;
  });

  /** For a file that a page links to. That is its author's word that it is meant to be public. */
  readonly refusalOfLinked = memoize((file: string): Refusal | undefined => {
    if (this.mirror && isWithin(this.root, file)) return this.refusalOfUnnamed(file);
    if (!isWithin(this.root, file) && !isWithin(this.selection.context, file)) return OUTSIDE;
    const real = realPathOf(file);
    if (this.isOfBuild(real)) return OUTPUT;
    return this.isInProject(real) ? undefined : LINKED_OUT;
  });

  /** For a file or a folder in the `public` folder. */
  refusalOfPublic(file: string): Refusal | undefined {
    const folder = this.selection.publicFolder!;
    const real = realPathOf(file);
    if (this.isOfBuild(real)) return OUTPUT;
    if (!this.isInProject(real) && !isWithin(realPathOf(folder), real)) return LINKED_OUT;
    const reason = secretKindOf(stepsOf(folder, file)) ?? secretKindOf([path.basename(real)]);
    return reason && !this.isIncluded(file) ? { reason } : undefined;
  }

  /** Whether `mirror` keeps a file at its URL. */
  isMirrored(file: string): boolean {
    return this.mirror !== undefined && !this.refusalOfUnnamed(file);
  }

  private isOfBuild(real: string): boolean {
    return this.ofBuild.some((own) => isWithin(own, real));
  }

  private isInProject(real: string): boolean {
    return isWithin(this.realRoot, real) || isWithin(this.realProject, real);
  }
}
