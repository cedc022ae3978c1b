import path from "node:path";
import { nameInContext, parseLocalUrl, requestForFile } from "@decant/core";
import type { Compilation } from "webpack";
import { diagnose } from "../diagnostics";
import { hashOf } from "./hashed-file";
import { isRemote } from "./script-syntax";
import type { SitePage } from "./site-page";

/** From the longest scope to the shortest, each with its longest specifier first. */
type ImportMap = { scope: string; imports: [string, string][] }[];
type Written = {
  imports?: Record<string, string>;
  scopes?: Record<string, Record<string, string>>;
};

const IS_PATH = /^\.{0,2}\/(?!\/)/;
const longestFirst = (a: string, b: string): number => b.length - a.length;

/**
 * Resolves the imports of a page's modules by its import maps. The modules of each distinct map are
 * built in a layer of their own, since one file may import different things under two maps.
 * https://html.spec.whatwg.org/multipage/webappapis.html#resolve-a-module-specifier
 */
export class ImportMaps {
  private readonly byLayer = new Map<string, ImportMap>();
  private readonly remote = new WeakSet<object>();

  constructor(
    private readonly compilation: Compilation,
    private readonly root: string,
  ) {}

  /** The layer for a page's modules, if it has a map. Its URLs start from `folder`. */
  layerOf(page: SitePage, folder: string): string | undefined {
    const map = this.read(page, folder);
    if (map.length === 0) return undefined;
    const portable = JSON.stringify(map, (_, value: unknown) =>
      typeof value === "string" && path.isAbsolute(value) ? nameInContext(this.root, value) : value,
    );
    const layer = `importmap-${hashOf(portable, 8)}`;
    if (this.byLayer.size === 0) this.install();
    this.byLayer.set(layer, map);
    return layer;
  }

  /** A path becomes a file, and a package's name or a remote URL stays. */
  private normalize(specifier: string, folder: string): string {
    const name = IS_PATH.test(specifier) ? parseLocalUrl(specifier)?.path : undefined;
    return name ? path.join(name.startsWith("/") ? this.root : folder, name) : specifier;
  }

  private read({ page, file }: SitePage, folder: string): ImportMap {
    const scopeOf = (scope: string, imports: Record<string, string> = {}): ImportMap[number] => ({
      scope: scope && this.normalize(IS_PATH.test(scope) ? scope : `./${scope}`, folder),
      imports: Object.entries(imports)
        .filter(([, address]) => typeof address === "string")
        .map((pair) => pair.map((side) => this.normalize(side, folder)) as [string, string])
        .sort(([a], [b]) => longestFirst(a, b)),
    });
    const scopes = page.importMaps.flatMap((text) => {
      try {
        const { imports, scopes = {} } = JSON.parse(text) as Written;
        return [...Object.entries(scopes).map((pair) => scopeOf(...pair)), scopeOf("", imports)];
      } catch (error) {
        const at = { file: nameInContext(this.compilation.compiler.context, file) };
        const details = { what: "import map", reason: (error as Error).message };
        this.compilation.warnings.push(diagnose("DECANT_JSON_INVALID", details, at));
        return [];
      }
    });
    return scopes.sort((a, b) => longestFirst(a.scope, b.scope));
  }

  private install(): void {
    const { hooks } = this.compilation.params.normalModuleFactory;
    hooks.beforeResolve.tap("HtmlEntryPlugin", (data) => {
      const { issuer, issuerLayer } = data.contextInfo;
      const map = issuer && data.dependencyType === "esm" && this.byLayer.get(issuerLayer ?? "");
      if (!map) return;
      const specifier = this.normalize(data.request, data.context);
      const covers = (key: string, text: string): boolean =>
        key === text || (/(?:^|[\\/])$/.test(key) && text.startsWith(key));
      const [key, address] =
        map
          .filter(({ scope }) => covers(scope, issuer))
          .flatMap(({ imports }) => imports)
          .find(([key]) => key !== "" && covers(key, specifier)) ?? [];
      if (address === undefined) return;
      const mapped = address + specifier.slice(key!.length);
      data.request = isRemote(mapped) && !path.isAbsolute(mapped) ? mapped : requestForFile(mapped);
      // Externals go by the dependency's own request, so a remote address needs its module made here.
      if (/^(?:https?:)?\/\//.test(mapped)) this.remote.add(data);
    });
    hooks.factorize.tap({ name: "HtmlEntryPlugin", stage: -1 }, (data) =>
      this.remote.has(data)
        ? new this.compilation.compiler.webpack.ExternalModule(data.request, "import", data.request)
        : undefined,
    );
  }
}
