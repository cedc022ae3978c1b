import path from "node:path";
import { isWithin } from "@decant/core";
import type { SiteContext } from "../discover/site-context";
import type { LeftOut } from "../discover/site-graph";
import { filesUnder, kindOf } from "../resolve/walk";

const NAMED_PACKAGE = /node_modules\\?\/((?:@[\w.-]+\\?\/)?[\w-][\w.-]*)/g;
/** As in a module loader's `baseUrl: "node_modules"`, after which any string may name a package. */
const BARE_FOLDER = /node_modules\\?\/?["'`]/;
const FIRST_STEP = /["'`]((?:@[\w.-]+\/)?[\w-][\w.-]*)[/"'`]/g;

/** The files that `mirror` takes. Those of `node_modules` are added as their packages are named. */
export class Inventory {
  /** It may grow while it is iterated. */
  readonly files = new Set<string>();
  readonly leftOut: LeftOut[] = [];
  private readonly packageFolders: string[] = [];
  private readonly namedPackages = new Set<string>();

  constructor(private readonly site: SiteContext) {
    this.addFolder(site.root);
    this.addIncluded();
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
    const refusal = this.site.publishing.refusalOfUnnamed(file);
    if (refusal && !this.site.resolver.isPublic(file)) {
      this.leftOut.push({ file, reason: refusal.reason });
    }
    return !refusal;
  }

  /** The walk does not enter a folder that is left out, so `include` needs a search of its own. */
  private addIncluded(): void {
    const { mirror, root, selection, publishing } = this.site;
    const globs = [mirror!.include ?? []].flat();
    if (globs.length === 0) return;
    const { globSync } = require("tinyglobby") as typeof import("tinyglobby");
    const found = [...new Set([root, selection.context])].flatMap((cwd) =>
      globSync(globs, { cwd, dot: true }).map((name) => path.resolve(cwd, name)),
    );
    for (const file of found.sort()) {
      if (isWithin(root, file) && publishing.isMirrored(file)) this.files.add(file);
    }
  }
}
