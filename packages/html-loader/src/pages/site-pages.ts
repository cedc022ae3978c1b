import path from "node:path";
import { isWithin, nameInContext, requestForFile } from "@decant/core";
import type { Compilation, Module, NormalModule } from "webpack";
import { diagnose } from "../diagnostics";
import { filesOf } from "../files";
import { findPages, rootOfPages } from "./find-pages";
import { byText, commonFolder, plainPlaceOf, withoutExtension } from "./layout";
import { PAGE_TYPE, type PageHole, pageOf } from "./page";
import { buildLoose, isHtmlFile } from "./page-module";
import type { SiteFile, SitePage } from "./site-page";

const fileOf = (module: Module): string =>
  (module as NormalModule).resourceResolveData!.path as string;

/** Finds a site's pages: the entries, those under `pages`, and all that they link to. */
export class SitePages {
  all: SitePage[] = [];
  /** The folder whose layout the output keeps. */
  root: string;
  private readonly byFile = new Map<string, Promise<SitePage | undefined>>();
  private readonly copies = new Map<string, Promise<SiteFile>>();

  constructor(private readonly compilation: Compilation) {
    this.root = compilation.compiler.context;
  }

  async find(selected: string[]): Promise<void> {
    const { compilation } = this;
    const entries = this.takeEntries();
    const folders = entries.map(({ module }) => path.dirname(fileOf(module)));
    this.root =
      rootOfPages(compilation.compiler.context, selected) ??
      (folders.length > 0 ? commonFolder(folders) : this.root);
    for (const { module, name } of entries) {
      const page = this.add(module, fileOf(module), name);
      if (!this.byFile.has(fileOf(module))) this.byFile.set(fileOf(module), Promise.resolve(page));
    }
    const files = selected.length > 0 ? await findPages(compilation, selected) : [];
    await Promise.all(files.map((file) => this.build(file, true)));

    for (let followed = 0; followed < this.all.length;) {
      const round = this.all.slice(followed);
      followed = this.all.length;
      await Promise.all(round.map((page) => this.follow(page, "link")));
    }
    this.all.sort((a, b) => byText(a.name, b.name) || byText(a.file, b.file));
    await Promise.all(this.all.map((page) => this.follow(page, "data")));
  }

  /** A file of the site, to be emitted as it is and under its own name. */
  copyOf(file: string): Promise<SiteFile> {
    const { compilation, copies, root } = this;
    const read = async (): Promise<SiteFile> => {
      compilation.fileDependencies.add(file);
      const content = (await filesOf(compilation).read(file))!;
      return { name: plainPlaceOf(root, file), content, source: file };
    };
    if (!copies.has(file)) copies.set(file, read());
    return copies.get(file)!;
  }

  async isPage(file: string): Promise<boolean> {
    return (await this.byFile.get(file)) !== undefined;
  }

  /** The source folder that a page's relative URLs start from. */
  baseFolderOf({ file, page: { base = "" } }: SitePage): string {
    return path.join(base.startsWith("/") ? this.root : path.dirname(file), base);
  }

  /** Takes the pages out of the entries, so that no script is left of them. */
  private takeEntries(): { module: Module; name: string }[] {
    const { entries, moduleGraph } = this.compilation;
    const pages: { module: Module; name: string }[] = [];
    for (const [entryName, entry] of entries) {
      const modules = entry.dependencies.map((dependency) => moduleGraph.getModule(dependency));
      const own = modules.filter((module): module is Module => module?.type === PAGE_TYPE);
      if (own.length === 0) continue;
      for (const module of own) {
        const isNamed = entryName !== "main" && own.length === 1;
        pages.push({
          module,
          name: isNamed ? entryName : path.parse(fileOf(module)).name.replace(/[?#]/g, "_"),
        });
      }
      entry.dependencies = entry.dependencies.filter(
        (_, index) => modules[index]?.type !== PAGE_TYPE,
      );
      if (entry.dependencies.length === 0) entries.delete(entryName);
    }
    return pages;
  }

  private add(module: Module, file: string, entryName?: string): SitePage | undefined {
    const page = pageOf(module);
    // webpack reports a page that failed to load.
    if (!page) return undefined;
    const added: SitePage = {
      module: module as NormalModule,
      page,
      file,
      name: entryName?.replace(/\.html$/, "") ?? withoutExtension(plainPlaceOf(this.root, file)),
      extension:
        isHtmlFile(file) && (!entryName || entryName === path.parse(file).name)
          ? path.extname(file)
          : ".html",
      isEntry: entryName !== undefined,
      targets: new Map(),
    };
    this.all.push(added);
    return added;
  }

  private build(file: string, isSelected: boolean): Promise<SitePage | undefined> {
    const { compilation, byFile } = this;
    const { context, webpack } = compilation.compiler;
    const build = async (): Promise<SitePage | undefined> => {
      const request = requestForFile(file);
      const dependency = webpack.EntryPlugin.createDependency(request, { name: "pages" });
      const module = await buildLoose(compilation, context, dependency);
      if (module?.type === PAGE_TYPE) return this.add(module, file);
      if (module && isSelected) {
        compilation.errors.push(
          diagnose("DECANT_NOT_A_PAGE", undefined, { file: nameInContext(context, file) }),
        );
      }
      return undefined;
    };
    if (!byFile.has(file)) byFile.set(file, build());
    return byFile.get(file)!;
  }

  private async follow(page: SitePage, role: "link" | "data"): Promise<void> {
    const followOne = async (hole: PageHole): Promise<void> => {
      const file = await this.servedFile(path.dirname(page.file), hole.url.path, role === "link");
      if (!file) return;
      const linked = await (role === "link" && isHtmlFile(file)
        ? this.build(file, false)
        : this.byFile.get(file));
      if (linked) page.targets.set(hole, { kind: "page", page: linked });
      else page.targets.set(hole, { kind: "copy", file: await this.copyOf(file) });
    };
    await Promise.all(page.page.holes.filter((hole) => hole.role === role).map(followOne));
  }

  /** The file that a static server would answer a URL with. Nothing outside the project is taken. */
  async servedFile(folder: string, urlPath: string, isLink: boolean): Promise<string | undefined> {
    const { compilation, root } = this;
    const { context, outputPath } = compilation.compiler;
    const files = filesOf(compilation);
    const named = path
      .join(urlPath.startsWith("/") ? root : folder, urlPath)
      .replace(/(?<=.)[\\/]$/, "");
    const isOutput = isWithin(outputPath, named) && !isWithin(outputPath, root);
    if (isOutput || (!isWithin(root, named) && !isWithin(context, named))) return undefined;
    const isFolder = (await files.kindOf(named)) === "folder";
    const others = isFolder
      ? ["index.html", "index.htm"].map((name) => path.join(named, name))
      : [`${named}.html`];
    for (const file of isLink ? [named, ...others] : [named]) {
      const kind = await files.kindOf(file);
      if (kind === "file") return file;
      if (!kind) compilation.missingDependencies.add(file);
    }
    return undefined;
  }
}
