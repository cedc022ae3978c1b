import { groupBy, type PageEntry } from "@decant/core";
import type { Compilation, NormalModule } from "webpack";
import { cssBuildInfoOf } from "../../../build-info";
import { type CssModule, MODULE_TYPE } from "../../../css-module";
import { type ChunkGroup, importsSheet, sheetsOfChunk } from "../import-order";
import type { Page, Pages } from "./pages";

/** A link and an import can reach one sheet by different requests, and so as two modules. */
function identityOf({ resource, conditions, text }: CssModule): string {
  return `${resource}\n${JSON.stringify(conditions)}\n${text}`;
}

/** For each plain stylesheet that the build imports, by its path: its sheet and those it imports. */
function sheetsByFile({ modules, moduleGraph }: Compilation): Map<string, CssModule[]> {
  const byFile = new Map<string, CssModule[]>();
  for (const module of modules) {
    const { isExtracted, hasLocalNames } = cssBuildInfoOf(module);
    if (!isExtracted || hasLocalNames) continue;
    const { resource } = module as NormalModule;
    const sheets = module.dependencies
      .map((dependency) => moduleGraph.getModule(dependency))
      .filter((found): found is CssModule => found?.type === MODULE_TYPE);
    byFile.set(resource, [...(byFile.get(resource) ?? []), ...sheets]);
  }
  return byFile;
}

/** The sheets that the pages of a site link. A script that imports one must not bring it again. */
export class LinkedSheets {
  private readonly linksBySheet = new Map<CssModule, string[]>();
  // These are made when first needed: the scripts of many sites import no CSS.
  private linkedByResource?: Map<string, { link: string; sheet: CssModule }[]>;
  private pagesByGroup?: Map<ChunkGroup, Page[]>;
  private importedSheets?: Map<string, CssModule[]>;

  constructor(
    private readonly compilation: Compilation,
    private readonly pages: Pages,
  ) {}

  /** The names of the linked stylesheets that contain `sheet`. */
  linksWith(sheet: CssModule): string[] {
    this.linkedByResource ??= groupBy(
      this.pages.links.flatMap((link) =>
        this.sheetsOf(link).map((each) => ({ link: link.name, sheet: each })),
      ),
      (one) => [one.sheet.resource],
    );
    const linked = this.linkedByResource.get(sheet.resource);
    if (!linked) return [];
    if (!this.linksBySheet.has(sheet)) {
      const identity = identityOf(sheet);
      const same = linked.filter(
        (one) => one.sheet === sheet || identityOf(one.sheet) === identity,
      );
      this.linksBySheet.set(sheet, [...new Set(same.map(({ link }) => link))]);
    }
    return this.linksBySheet.get(sheet)!;
  }

  /** Whether every page that can load `group` links `sheet`. */
  isAlwaysLinked(sheet: CssModule, group: ChunkGroup): boolean {
    const names = this.linksWith(sheet);
    if (names.length === 0) return false;
    this.pagesByGroup ??= groupBy([...this.pages.site, this.pages.other], (page) => page.groups);
    const pages = this.pagesByGroup.get(group)!;
    return pages.every(({ links }) => links.some((link) => names.includes(link)));
  }

  private sheetsOf({ name, files }: PageEntry): CssModule[] {
    const { compilation } = this;
    if (files) {
      this.importedSheets ??= sheetsByFile(compilation);
      return files.flatMap((file) => this.importedSheets!.get(file) ?? []);
    }
    const entry = compilation.entrypoints.get(name);
    const sheets = entry?.chunks.flatMap((chunk) => sheetsOfChunk(compilation, chunk)) ?? [];
    return sheets.filter((sheet) => importsSheet(entry!, sheet));
  }
}
