import path from "node:path";
import { kindOf } from "@decant/core";
import { includedFiles } from "../discover/included-files";
import type { SiteContext } from "../discover/site-context";
import type { LeftOut } from "../discover/site-graph";
import { filesUnder } from "../resolve/walk";

const NAMED_PACKAGE = /node_modules\\?\/((?:@[\w.-]+\\?\/)?[\w-][\w.-]*)/g;
/** As in a module loader's `baseUrl: "node_modules"`, after which any string may name a package. */
const BARE_FOLDER = /node_modules\\?\/?["'`]/;
const FIRST_STEP = /["'`]((?:@[\w.-]+\/)?[\w-][\w.-]*)[/"'`]/g;

const MARKUP = /\.(?:[sx]?html?|stm)$/i;

/** The files that `mirror` takes. Those of `node_modules` are added as their packages are named. */
export class Inventory {
  /** It may grow while it is iterated. */
  readonly files = new Set<string>();
  readonly leftOut: LeftOut[] = [];
  private readonly packageFolders: string[] = [];
  private readonly namedPackages = new Set<string>();

  /** Those that have no doubt against them come first, since they may name the others. */
  private inDoubt?: [file: string, isFolder: boolean][] = [];

  constructor(
    private readonly site: SiteContext,
    partials: ReadonlySet<string>,
  ) {
    const { root, named, publishing } = site;
    this.addFolder(root);
    for (const file of includedFiles(site)) if (publishing.isMirrored(file)) this.files.add(file);
    // HTML that is not built is served all the same.
    for (const file of this.files) if (MARKUP.test(file) && !partials.has(file)) named.add(file);
    const inDoubt = this.inDoubt!;
    this.inDoubt = undefined;
    for (const [file, isFolder] of inDoubt) {
      if (!this.takes(file, isFolder)) continue;
      if (isFolder) this.addFolder(file);
      else this.files.add(file);
    }
    for (const file of partials) {
      // A script may fetch it, or a server paste it into a page that is not built.
      if (named.has(file) && this.files.has(file)) continue;
      this.files.delete(file);
      this.leftOut.push({ file, reason: "included in a page" });
    }
  }

  get hasPackages(): boolean {
    return this.packageFolders.length > 0;
  }

  /** Adds the packages whose folder stands in a text of the site, or in the path of a used file. */
  addPackagesNamedIn(text: string): void {
    if (!this.hasPackages || !text.includes("node_modules")) return;
    const pattern = BARE_FOLDER.test(text) ? [NAMED_PACKAGE, FIRST_STEP] : [NAMED_PACKAGE];
    for (const [, written] of pattern.flatMap((one) => [...text.matchAll(one)])) {
      const name = written!.replace("\\", "");
      if (this.namedPackages.has(name)) continue;
      this.namedPackages.add(name);
      for (const folder of [...this.packageFolders]) this.addPackage(folder, name);
    }
  }

  private addPackage(packageFolder: string, name: string): void {
    const folder = path.join(packageFolder, name);
    if (kindOf(folder) === "folder" && this.takes(folder, true)) this.addFolder(folder);
  }

  private addFolder(folder: string): void {
    const files = filesUnder(folder, (file, isFolder) => this.takes(file, isFolder));
    for (const file of files) this.files.add(file);
  }

  private takes(file: string, isFolder: boolean): boolean {
    if (isFolder && path.basename(file) === "node_modules") {
      this.packageFolders.push(file);
      this.leftOut.push({
        file,
        reason: "a folder of packages; those that the site names are taken",
      });
      for (const name of [...this.namedPackages]) this.addPackage(file, name);
      return false;
    }
    const { publishing, resolver, named } = this.site;
    const refusal = publishing.refusalOfUnnamed(file);
    if (!refusal && this.inDoubt && publishing.doubtAbout(file, isFolder)) {
      this.inDoubt.push([file, isFolder]);
      return false;
    }
    const entry = refusal ? { file, reason: refusal.reason } : named.leftOut(file, isFolder);
    if (entry && !resolver.isPublic(file)) this.leftOut.push(entry);
    return !entry;
  }
}
