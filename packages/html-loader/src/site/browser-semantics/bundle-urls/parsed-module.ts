import { type Dirent, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { fileOfModule, folderOfUrl, isWithin, memoizeWeakly, parseLocalUrl } from "@decant/core";
import type { NormalModule } from "webpack";
import { analyzeScript, type ScriptFacts } from "../../../script";
import { pathOfUrl } from "../../resolve/resolver";
import { matches, type Parser, pathPatternOf, type Pattern } from "./pattern";

const FILE_NAME = /^[^\s"<>|*?#]{1,300}\.[a-z\d]{1,12}(?:[?#].*[^=&])?$/i;

/** A file that a computed URL may name. */
export interface Candidate {
  file: string;
  /** The URL that names it, from the module's own. */
  url: string;
}

function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

const stemOf = (name: string): string => path.posix.basename(name).replace(/[.?#][^]*/, "");

/** The module that webpack is parsing, and the files of the site that its computed URLs may name. */
export class ParsedModule {
  readonly module: NormalModule;
  readonly file: string;
  private readonly outputPath: string;
  private scriptFacts?: ScriptFacts;
  private text?: string;

  constructor(
    { module, compilation }: Parser["state"],
    readonly root: string,
  ) {
    this.module = module;
    this.file = fileOfModule(module)?.path ?? path.join(root, "_");
    this.outputPath = compilation.compiler.outputPath;
  }

  get code(): string {
    this.text ??= String(this.module.originalSource()?.source() ?? "");
    return this.text;
  }

  /** Only there does a file keep its place beside the module, once both are in the output. */
  get isInSite(): boolean {
    const steps = path.relative(this.root, this.file).split(path.sep);
    return isWithin(this.root, this.file) && !steps.includes("node_modules");
  }

  /** The path that a URL names from the module, unless it is remote. */
  pathOf(url: string): string | undefined {
    const local = parseLocalUrl(url);
    return local && pathOfUrl(local.path, path.dirname(this.file), this.root);
  }

  /** The module is built again when the answer changes. */
  kindOf(file: string): "file" | "folder" | undefined {
    const { fileDependencies, missingDependencies } = this.module.buildInfo!;
    try {
      if (statSync(file).isDirectory()) return "folder";
      fileDependencies?.add(file);
      return "file";
    } catch {
      if (!file.includes("\0")) missingDependencies?.add(file);
      return undefined;
    }
  }

  /** Whether the module imports this specifier by name. */
  imports(url: string): boolean {
    return this.facts.imports.some(({ specifier }) => specifier === url);
  }

  /** The files that the module's strings name. A variable may hold any of them. */
  namedByStrings({ withImports }: { withImports: boolean }): Candidate[] {
    return this.facts.literals
      .filter((url) => FILE_NAME.test(url) && (withImports || !this.imports(url)))
      .flatMap((url) => this.candidateAt(url));
  }

  /** The files that fit a pattern which starts with a path, such as `./img/${name}.png`. */
  matching(whole: Pattern): Candidate[] {
    const [start = "", ...others] = pathPatternOf(whole);
    if (others.length === 0) return this.candidateAt(start);
    const way = folderOfUrl(start);
    const folder = this.pathOf(way || "./");
    if (!folder) return [];
    const pattern = [start.slice(way.length), ...others];
    // In a folder that the pattern does not name, such as "./", the unknown part stays in that folder.
    const isDeep = /[^./]/.test(way) || others.some((piece) => piece.includes("/"));
    return this.filesUnder(folder, isDeep)
      .filter((name) => matches(pattern, name))
      .map((name) => ({ file: path.join(folder, name), url: (way || "./") + name }));
  }

  /**
   * The same for a pattern that starts with a variable, such as `${base}/${name}.js`. That may be any
   * URL, so only the files whose names the module spells out are taken.
   */
  matchingByName(whole: Pattern): Candidate[] {
    const pattern = pathPatternOf(whole);
    if (pattern.join("") === "") return [];
    const folder = path.dirname(this.file);
    const stems = new Set(this.facts.literals.map(stemOf));
    return this.filesUnder(folder, true)
      .filter((name) => stems.has(stemOf(name)) && matches(pattern, `./${name}`))
      .map((name) => ({ file: path.join(folder, name), url: `./${name}` }));
  }

  private get facts(): ScriptFacts {
    this.scriptFacts ??= analyzeScript(this.code);
    return this.scriptFacts;
  }

  private candidateAt(url: string): Candidate[] {
    const file = this.pathOf(url);
    if (!file || !isWithin(this.root, file) || this.kindOf(file) !== "file") return [];
    return [{ file, url: /^\.{0,2}\//.test(url) ? url : `./${url}` }];
  }

  /** With forward slashes, and in the same order on every system. */
  private filesUnder(folder: string, isDeep: boolean): string[] {
    if (!isWithin(this.root, folder) || this.kindOf(folder) !== "folder") return [];
    const info = this.module.buildInfo!;
    // Watching a folder that holds the output would start each build from the one before.
    if (isWithin(folder, this.outputPath)) info.cacheable = false;
    else info.contextDependencies?.add(folder);
    const walk = (way: string): string[] =>
      listFolder(path.join(folder, way)).flatMap((entry) => {
        const name = way + entry.name;
        if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
        if (!entry.isDirectory()) return [name];
        return isDeep && path.join(folder, name) !== this.outputPath ? walk(`${name}/`) : [];
      });
    return walk("").sort();
  }
}

/** Gives a function for the module that `parser` is at. */
export function currentModuleOf(parser: Parser, root: string): () => ParsedModule {
  const moduleAt = memoizeWeakly((state: Parser["state"]) => new ParsedModule(state, root));
  return () => moduleAt(parser.state);
}
