import path from "node:path";
import { contractOf, type Location, memoize, nameInContext } from "@decant/core";
import type { ScriptFacts, ScriptImport } from "../../script";
import { importCallAt, isIgnoredCall } from "../analyze/script-syntax";
import { isPathSpecifier } from "../resolve/import-map";
import { type Importer, resolveImport } from "./imports";
import type { SiteContext } from "./site-context";
import type { DeadUrl, ImportMap, ModuleGraph, ScriptSource } from "./site-graph";
import { isTooLargeToRead, parseScript, readText, UTF8 } from "./source-text";

/** Code whose imports are followed: a file, or a script in a page. */
export interface ImportingCode extends Importer {
  readonly text: string;
  readonly facts: ScriptFacts;
  /** It runs as a classic script, which no bundle can stand in for. */
  readonly isClassic?: boolean;
  locate(offset: number): Location;
}

/** What one module imports. */
interface Edges {
  modules: { file: string; query: string; isDynamic: boolean }[];
  dataFiles: string[];
  deadImports: DeadUrl[];
  needsBundler: boolean;
}

const JAVASCRIPT = /(?:\.[cm]?js|[\\/][^.\\/]+)$/i;
const NEEDS_COMPILER = /^\.{1,2}\/.*\.(?:[cm]?tsx?|jsx)$/;
const FOR_BARE_IMPORT =
  'If that is a package, install it or add it to an import map. If it is a file, start with "./".';

/** Follows imports as a browser does, to find whether a browser can run a script as it is. */
export class ModuleGraphs {
  /** Nothing for a file that is too large to read, which stays as it is. */
  private readonly sourceOf = memoize(async (file: string): Promise<ScriptSource | undefined> => {
    const { compilation } = this.site;
    if (isTooLargeToRead(file)) return undefined;
    return parseScript(compilation, readText(compilation, file, UTF8));
  });
  private readonly edgesOfFile = memoize((_key: string, source: ScriptSource, map?: ImportMap) =>
    this.edgesOf(this.codeOf(source, map)),
  );

  constructor(private readonly site: SiteContext) {}

  ofFile(file: string, importMap?: ImportMap): Promise<ModuleGraph> {
    const modules = [{ file, query: "", isDynamic: false }];
    const needsBundler = !JAVASCRIPT.test(file);
    const start = { modules: needsBundler ? [] : modules, dataFiles: [], deadImports: [] };
    return this.walk({ ...start, needsBundler }, importMap, file);
  }

  async ofCode(code: ImportingCode): Promise<ModuleGraph> {
    return this.walk(await this.edgesOf(code), code.importMap);
  }

  codeOf({ file, text, facts }: ScriptSource, importMap?: ImportMap): ImportingCode {
    const name = nameInContext(this.site.compilation.compiler.context, file);
    const locate = (offset: number): Location => ({ file: name, text, offset });
    return { file, folder: path.dirname(file), importMap, text, facts, locate };
  }

  private async walk(start: Edges, importMap?: ImportMap, own?: string): Promise<ModuleGraph> {
    const sources = new Map<string, ScriptSource | undefined>();
    const edgesByFile = new Map<string, Edges>();
    const all = [start];
    for (const edges of all) {
      const files = new Set(edges.modules.map(({ file }) => file));
      const fresh = [...files].filter((file) => !sources.has(file));
      const read = await Promise.all(fresh.map((file) => this.sourceOf(file)));
      for (const [index, source] of read.entries()) {
        sources.set(fresh[index]!, source);
        if (!source) continue;
        const next = await this.edgesOfFile(`${importMap?.id}\0${source.file}`, source, importMap);
        edgesByFile.set(source.file, next);
        all.push(next);
      }
    }
    const staticImports = new Map<string, { file: string; query: string }>();
    const reached = new Set([start]);
    for (const { modules } of reached) {
      for (const { file, query } of modules.filter(({ isDynamic }) => !isDynamic)) {
        if (file !== own) staticImports.set(file + query, { file, query });
        if (edgesByFile.has(file)) reached.add(edgesByFile.get(file)!);
      }
    }
    const modules = [...sources.values()].filter((source) => source !== undefined);
    const deadImports = all.flatMap((edges) => edges.deadImports);
    // A library's folder may hold the sources of its demo. They must not stop the whole build.
    const lacksPackage =
      deadImports.some(({ url }) => !isPathSpecifier(url)) &&
      modules.every(({ facts }) => facts.syntax !== "compiled");
    return {
      modules,
      staticImports: [...staticImports.values()],
      dataFiles: all.flatMap(({ dataFiles }) => dataFiles),
      deadImports,
      needsBundler: !lacksPackage && all.some(({ needsBundler }) => needsBundler),
      lacksPackage,
    };
  }

  private async edgesOf(code: ImportingCode): Promise<Edges> {
    const { syntax, usesImportMeta, literals, imports } = code.facts;
    // As in `new Worker(new URL("./worker.ts", import.meta.url))`.
    const namesSource = usesImportMeta && literals.some((literal) => NEEDS_COMPILER.test(literal));
    const { project } = contractOf(this.site.compilation.compiler);
    const isForProject = !code.isClassic && (await project?.needsBundler(code.text));
    const needsBundler = syntax === "compiled" || namesSource || Boolean(isForProject);
    const edges: Edges = { modules: [], dataFiles: [], deadImports: [], needsBundler };
    for (const found of imports) await this.addEdge(edges, code, found);
    return edges;
  }

  private async addEdge(edges: Edges, code: ImportingCode, found: ScriptImport): Promise<void> {
    const { specifier, isDynamic, type, start } = found;
    const { publishing, resolver } = this.site;
    const target = await resolveImport(this.site, specifier, code);
    const isIgnored = isIgnoredCall(importCallAt(code.text, found));
    if (target.kind === "dead") {
      // Code for both Node and browsers has `import("fs")` on a path that a browser never takes.
      if (isIgnored || (isDynamic && !isPathSpecifier(specifier))) return;
      const remedy = isPathSpecifier(specifier) ? undefined : FOR_BARE_IMPORT;
      edges.deadImports.push({
        url: specifier,
        folder: code.folder,
        at: code.locate(start),
        remedy,
      });
    } else if (target.kind === "url") {
      const { file, query } = target;
      const isServed = publishing.isMirrored(file) || resolver.isPublic(file);
      if (isServed && type) edges.dataFiles.push(file);
      else if (isServed && JAVASCRIPT.test(file)) edges.modules.push({ file, query, isDynamic });
      else edges.needsBundler ||= !isIgnored;
    } else if (target.kind === "request") {
      edges.needsBundler ||= !isIgnored;
    }
  }
}

/**
 * The graphs of one page that have to be bundled: those that a browser cannot run, and those that
 * share a module with such a one, since a module must run once in a page.
 */
export function graphsToBundle(graphs: readonly ModuleGraph[]): ReadonlySet<ModuleGraph> {
  const bundled = new Set(graphs.filter(({ needsBundler }) => needsBundler));
  for (const { modules } of bundled) {
    const own = new Set(modules);
    for (const other of graphs) if (other.modules.some((one) => own.has(one))) bundled.add(other);
  }
  return bundled;
}
