import { encodingOfLabel, fillHoles, lazy } from "@decant/core";
import { locationIn } from "../../html/origins";
import { analyzeScript, type ScriptFacts } from "../../script";
import { type PageHole, valueIn } from "../analyze/page-analysis";
import { type ImportCall, localImportCalls } from "../analyze/script-syntax";
import { withBasePath } from "../base-path";
import { placeOf } from "../resolve/places";
import { ClassicScripts } from "./classic-scripts";
import { callToImporter, importerCode } from "./import-calls";
import { type Importer, resolveImport } from "./imports";
import { graphsToBundle, ModuleGraphs } from "./module-graph";
import { baseFolderOf } from "./pages";
import type { Requests } from "./requests";
import type { SiteContext } from "./site-context";
import type { FoundPage, ImportMap, ModuleGraph, Target } from "./site-graph";
import { encodingOf, isTooLargeToRead } from "./source-text";

const minifier = lazy<typeof import("../../minify/script")>(() => require("../../minify/script"));

/** The two things that a script may become. Which it is depends on the page's other scripts too. */
interface Choice {
  /** Under `mirror`: the modules that it loads, and its target if a browser can run them all. */
  readonly unbundled?: { graph: ModuleGraph; target: Target };
  built(): Promise<Target | undefined> | Target | undefined;
}

/** A script's hole, with its file if it names one. */
export type ScriptHole = readonly [hole: PageHole, file?: string];

/** `code` with the site's path before each specifier that starts with "/". */
export function importsWithBasePath(code: string, facts: ScriptFacts, basePath: string): string {
  return fillHoles(code, facts.imports, ({ start, end }) =>
    withBasePath(code.slice(start, end), basePath),
  );
}

/** Decides what becomes of a page's scripts: a bundle, a file of its own, or a mirrored file. */
export class ScriptTargets {
  private readonly classic: ClassicScripts;
  private readonly graphs: ModuleGraphs;

  constructor(
    private readonly site: SiteContext,
    private readonly requests: Requests,
    private readonly hasMixedEncodings: boolean,
  ) {
    this.classic = new ClassicScripts(site);
    this.graphs = new ModuleGraphs(site);
  }

  async of(
    page: FoundPage,
    holes: readonly ScriptHole[],
    importMap?: ImportMap,
  ): Promise<(Target | undefined)[]> {
    const importer = { file: page.file, folder: baseFolderOf(this.site.root, page), importMap };
    const choices = await Promise.all(
      holes.map(([hole, file]) => {
        if (hole.role === "classic-script") return this.classicScript(page, hole, file!, importMap);
        if (hole.role === "module-script") return this.moduleScript(hole, file!, importMap);
        return this.inlineCode(page, hole, importer);
      }),
    );
    const bundled = graphsToBundle(choices.flatMap(({ unbundled }) => unbundled?.graph ?? []));
    return Promise.all(
      choices.map(({ unbundled, built }) =>
        unbundled && !bundled.has(unbundled.graph) ? unbundled.target : built(),
      ),
    );
  }

  private async moduleScript(hole: PageHole, file: string, importMap?: ImportMap): Promise<Choice> {
    const built = (): Target => ({
      kind: "entry",
      entry: this.requests.script("module", file, hole.url.query, importMap, hole.url.fragment),
    });
    if (!this.site.publishing.isMirrored(file)) return { built };
    const graph = await this.graphs.ofFile(file, importMap);
    return { built, unbundled: { graph, target: { kind: "mirrored", file, modules: graph } } };
  }

  private async classicScript(
    page: FoundPage,
    { tag, url }: PageHole,
    file: string,
    importMap?: ImportMap,
  ): Promise<Choice> {
    const { classic, graphs, requests, site } = this;
    const bundle = (): Target => ({
      kind: "entry",
      entry: requests.script("classic", file, url.query, importMap),
    });
    if (classic.isBundledByChoice(file)) return { built: bundle };
    const isMirrored = site.publishing.isMirrored(file);
    if (isMirrored && isTooLargeToRead(file)) return { built: () => ({ kind: "mirrored", file }) };
    const label = encodingOfLabel(valueIn(tag, "charset") ?? "");
    const source = await classic.sourceOf(
      file,
      label ? { name: label } : encodingOf(page.analysis),
    );
    if (!source) return { built: () => undefined };
    const code = graphs.codeOf(source, importMap);
    const { syntax } = source.facts;
    const staysAsItIs =
      syntax === "module" && isMirrored && (await graphs.ofCode(code)).lacksPackage;
    if (["module", "compiled"].includes(syntax) && !staysAsItIs) return { built: bundle };

    const built = async (): Promise<Target> => {
      const calls = await this.bundledCalls(localImportCalls(source.text, source.facts), code);
      const script = await classic.scriptOf(source, calls);
      if (calls.length === 0) return { kind: "script", script };
      const importer = requests.importer(
        file,
        importerCode(placeOf(site.root, file), calls),
        importMap,
      );
      return { kind: "script", script, importer };
    };
    // One URL cannot be right for two readings of its bytes.
    if (!isMirrored || (source.isRecoded && this.hasMixedEncodings)) return { built };
    const graph = await graphs.ofCode({ ...code, isClassic: true });
    const target: Target = { kind: "mirrored", file, script: source, modules: graph };
    return { built, unbundled: { graph, target } };
  }

  /** For an inline module, or a call of `import()` in an inline classic script. */
  private async inlineCode(page: FoundPage, hole: PageHole, importer: Importer): Promise<Choice> {
    const { requests, site } = this;
    const { analysis, module } = page;
    const isModule = hole.role === "inline-module";
    const written = analysis.text.slice(hole.start, hole.end);
    const text = isModule ? written : `${written})`;
    const built = async (): Promise<Target | undefined> => {
      const { importMap } = importer;
      if (isModule) return { kind: "entry", entry: requests.inlineModule(page, hole, importMap) };
      const calls = await this.bundledCalls(localImportCalls(text, analyzeScript(text)), importer);
      if (calls.length === 0) return undefined;
      const place = placeOf(site.root, page.file);
      const entry = requests.importer(
        page.file,
        importerCode(place, calls, analysis.base),
        importMap,
      );
      const call = callToImporter(place, hole.written).replace(/["' ]/g, (character) =>
        hole.unsafe.includes(character) ? `&#${character.charCodeAt(0)};` : character,
      );
      return { kind: "code", text: call, importer: entry };
    };
    if (!site.mirror) return { built };

    const facts = analyzeScript(text);
    const source = String(module.originalSource()!.source());
    const locate = (offset: number): ReturnType<typeof locationIn> =>
      locationIn(analysis.origins, source, hole.offset + offset);
    const graph = await this.graphs.ofCode({
      ...importer,
      text,
      facts,
      locate,
      isClassic: !isModule,
    });
    const based = importsWithBasePath(written, facts, site.basePath);
    const mayMinify = isModule && analysis.isMinified && analysis.csp.hashes.length === 0;
    const final =
      mayMinify && !hole.tag?.isInert
        ? minifier.minifyScript(based, { goal: "module", isInline: true })
        : based;
    return { built, unbundled: { graph, target: { kind: "code", text: final, modules: graph } } };
  }

  /** The calls whose module webpack can build. The others are left to the browser. */
  private async bundledCalls(calls: ImportCall[], importer: Importer): Promise<ImportCall[]> {
    const { site } = this;
    const targets = await Promise.all(
      calls.map(({ specifier }) => resolveImport(site, specifier, importer)),
    );
    return calls.filter((_, index) => {
      const target = targets[index]!;
      return target.kind === "url"
        ? !site.resolver.isPublic(target.file)
        : target.kind === "request";
    });
  }
}
