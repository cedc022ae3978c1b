import path from "node:path";
import {
  cacheFolderOf,
  isEarlierOutput,
  isWithin,
  kindOf,
  memoize,
  realPathOf,
} from "@decant/core";
import type { Compilation, Compiler } from "webpack";
import { type HtmlEntryPluginOptions, includeOf, mirrorOptionsOf } from "../options";
import { GitIgnore } from "./git-ignore";
import { globMatcher } from "./globs";
import { type Content, contentOf } from "./private-content";
import {
  isKeyFile,
  isPackageFolder,
  KEY,
  secretKindOf,
  toolKindOf,
} from "../../policy/private-names";
import { riskOfName, SERVER_CODE } from "../../policy/risky-files";
import type { Selection } from "./selection";

/** Why a file is not published. */
export interface Refusal {
  /** Completes "it is …". */
  readonly reason: string;
  /** For a link to the file. With none, the link gets no warning: it may be meant for the server. */
  readonly remedy?: string;
  /** The option that the remedy names. */
  readonly option?: string;
  /** The config asks for it, so it is no surprise. */
  readonly isByConfig?: boolean;
}

/** Why a file is left out, unless a page, a stylesheet or a script names it. */
export interface Doubt {
  /** Completes "it is …". */
  readonly reason: string;
  /** It is of a kind that is private as a rule, so to name its folder is not enough. */
  readonly isRisky: boolean;
  readonly isIgnored: boolean;
}

const TO_INCLUDE = {
  remedy: "To publish it, name it in the plugin's `include`.",
  option: "include",
};

const EARLIER_OUTPUT: Refusal = { reason: "output of an earlier build", ...TO_INCLUDE };
const OUTPUT: Refusal = { reason: "output of the build" };
const OUTSIDE: Refusal = { reason: "outside the site's folder" };
const IN_PUBLIC: Refusal = { reason: "published from the `public` folder" };
const LINKED_OUT: Refusal = {
  reason: "reached through a symbolic link that leads out of the site",
  remedy: "To publish it, put a copy in the place of the symbolic link.",
};
const EXCLUDED: Refusal = {
  reason: "excluded",
  remedy: "Take the link out, or change `mirror.exclude` or the `!` patterns of `pages`.",
  option: "exclude",
  isByConfig: true,
};
const RISK_OF_CONTENT: Partial<Record<Content, string>> = {
  token: "a file of credentials",
  program: SERVER_CODE,
};

const stepsOf = (folder: string, file: string): string[] =>
  path.relative(folder, file).split(path.sep);

const firstOf = (
  ways: readonly string[][],
  reasonFor: (steps: string[]) => string | undefined,
): string | undefined => ways.map(reasonFor).find(Boolean);

/** The one place that says whether a file may be copied into the output. */
export class PublishingRules {
  private readonly realRoot: string;
  private readonly realProject: string;
  /** The output folder, the caches and the config files, unless one of them holds the site. */
  private readonly ofBuild: string[];
  private readonly isExcluded: (file: string) => boolean;
  private readonly isIncluded: (file: string) => boolean;
  private readonly isMirror: boolean;
  private readonly compiler: Compiler;

  constructor(
    private readonly compilation: Compilation,
    private readonly root: string,
    private readonly selection: Selection,
    pluginOptions: HtmlEntryPluginOptions,
  ) {
    const { options, compiler } = compilation;
    const { context, exclusions, publicFolder } = selection;
    const mirror = mirrorOptionsOf(pluginOptions);
    this.isMirror = mirror !== undefined;
    this.compiler = compiler;
    this.realRoot = realPathOf(root);
    this.realProject = realPathOf(context);
    const cache = options.cache && options.cache.type === "filesystem" ? options.cache : undefined;
    const configs = Object.values(cache?.buildDependencies ?? {})
      .flat()
      .filter((file) => typeof file === "string");
    this.ofBuild = [
      compiler.outputPath,
      cacheFolderOf(context),
      cache?.cacheDirectory ?? [],
      configs,
    ]
      .flat()
      .map((file) => realPathOf(path.resolve(file)))
      .filter((file) => !isWithin(file, this.realRoot));
    const byPages = globMatcher(exclusions, [context]);
    const byMirror = globMatcher(mirror?.exclude, [root, context]);
    this.isExcluded = (file) => byPages(file) || byMirror(file);
    this.isIncluded = globMatcher(includeOf(pluginOptions), [root, context, publicFolder ?? root]);
  }

  /** For a file or a folder that no tag names: one that `mirror` or a guess would take. */
  readonly refusalOfUnnamed = memoize((file: string): Refusal | undefined => {
    if (!isWithin(this.root, file)) return OUTSIDE;
    if (this.isPublic(file)) return IN_PUBLIC;
    const real = realPathOf(file);
    if (this.isOfBuild(real)) return OUTPUT;
    const steps = stepsOf(this.root, file);
    // Package managers link a package to their store, wherever that is.
    const isPackage = [steps, real.split(path.sep)].every((way) => way.includes("node_modules"));
    if (!isPackage && !isWithin(this.realRoot, real)) return LINKED_OUT;
    if (this.isExcluded(file)) return EXCLUDED;
    if (this.isIncluded(file)) return undefined;
    if (this.isOfEarlierBuild(file)) return EARLIER_OUTPUT;
    const ways = isPackage ? [steps] : [steps, stepsOf(this.realRoot, real)];
    const reason = this.secretIn(file, ways) ?? firstOf(ways, (way) => toolKindOf(way, file));
    return reason ? { reason, ...TO_INCLUDE } : undefined;
  });

  /** For a file that a page links to. That is its author's word that it is meant to be public. */
  readonly refusalOfLinked = memoize((file: string): Refusal | undefined => {
    if (this.isMirror && isWithin(this.root, file)) return this.refusalOfUnnamed(file);
    if (!isWithin(this.root, file) && !isWithin(this.selection.context, file)) return OUTSIDE;
    const real = realPathOf(file);
    if (this.isOfBuild(real)) return OUTPUT;
    if (!this.isInProject(real)) return LINKED_OUT;
    return this.isOfEarlierBuild(file) ? EARLIER_OUTPUT : undefined;
  });

  /** For a file or a folder in the `public` folder. */
  refusalOfPublic(file: string): Refusal | undefined {
    const folder = this.selection.publicFolder!;
    const real = realPathOf(file);
    if (this.isOfBuild(real)) return OUTPUT;
    if (!this.isInProject(real) && !isWithin(realPathOf(folder), real)) return LINKED_OUT;
    if (this.isIncluded(file)) return undefined;
    if (this.isOfEarlierBuild(file)) return EARLIER_OUTPUT;
    const reason = this.secretIn(file, [stepsOf(folder, file), [path.basename(real)]]);
    return reason ? { reason, ...TO_INCLUDE } : undefined;
  }

  /** For a file or a folder that would be copied to its own URL, from the site or from `public`. */
  refusalOfCopy(file: string): Refusal | undefined {
    return this.isPublic(file) ? this.refusalOfPublic(file) : this.refusalOfUnnamed(file);
  }

  /** Whether a file or a folder lies in an output of the command. The site itself may be one. */
  isOfEarlierBuild(file: string): boolean {
    return (
      this.isInOutput(kindOf(file) === "folder" ? file : path.dirname(file)) &&
      !this.isIncluded(file)
    );
  }

  /** Whether `mirror` keeps a file at its URL, once something names it. */
  isMirrored(file: string): boolean {
    return this.isMirror && !this.refusalOfUnnamed(file);
  }

  /** For a file or a folder of the site or of `public` that is not refused. */
  readonly doubtAbout = memoize((file: string, isFolder: boolean): Doubt | undefined => {
    const isPublic = this.isPublic(file);
    const base = isPublic ? this.selection.publicFolder! : this.root;
    const steps = stepsOf(base, file);
    // Anyone can download a package, and its loader may ask for any of its files.
    if (!isWithin(base, file) || steps.some(isPackageFolder) || this.isIncluded(file))
      return undefined;
    const risk =
      (isPublic ? toolKindOf(steps, file) : undefined) ??
      (isFolder ? undefined : this.riskOf(file, steps));
    const isIgnored = this.gitIgnoreOf(base).ignores(file, isFolder);
    const reason = risk ?? (isIgnored ? "ignored by git" : undefined);
    return reason ? { reason, isRisky: risk !== undefined, isIgnored } : undefined;
  });

  private riskOf(file: string, steps: readonly string[]): string | undefined {
    const byName = riskOfName(steps);
    const content = byName ? undefined : contentOf(this.compiler, file);
    return content ? RISK_OF_CONTENT[content] : byName;
  }

  /** `ways` are the file's paths from the site: by its name, and through symbolic links. */
  private secretIn(file: string, ways: readonly string[][]): string | undefined {
    const byName = firstOf(ways, secretKindOf);
    if (byName) return byName;
    const isNamedKey = ways.some((way) => isKeyFile(way.at(-1)!));
    if ((!isNamedKey && ways[0]!.some(isPackageFolder)) || kindOf(file) !== "file")
      return undefined;
    const content = contentOf(this.compiler, file);
    return content === "private key" || (isNamedKey && content !== "public key") ? KEY : undefined;
  }

  private readonly gitIgnoreOf = memoize(
    (base: string) => new GitIgnore(this.compilation, base, this.selection.context),
  );

  private readonly isInOutput = memoize((folder: string): boolean => {
    if (isWithin(folder, this.root) || folder === path.dirname(folder)) return false;
    return isEarlierOutput(folder) || this.isInOutput(path.dirname(folder));
  });

  private isPublic(file: string): boolean {
    const { publicFolder } = this.selection;
    return publicFolder !== undefined && isWithin(publicFolder, file);
  }

  private isOfBuild(real: string): boolean {
    return this.ofBuild.some((own) => isWithin(own, real));
  }

  private isInProject(real: string): boolean {
    return isWithin(this.realRoot, real) || isWithin(this.realProject, real);
  }
}
