import { readdirSync } from "node:fs";
import path from "node:path";
import { kindOf, memoize, parseLocalUrl } from "@decant/core";
import type { SpelledNames } from "../analyze/spelled-names";
import type { SiteFolders } from "../resolve/resolver";

/** A file or a folder that a name leads to. */
export interface Lead {
  readonly file: string;
  /**
   * - "file": the name is that of this very file.
   * - "folder": the name is the start of computed URLs, and this lies behind it.
   * - "word": the same for a word with no "/". That may be chance, so the ending has to fit too.
   * - "module": a word is the id of this script. That may be chance, so it has to be an AMD module.
   */
  readonly by: "file" | "folder" | "word" | "module";
}

export interface ServedFolders extends SiteFolders {
  /** That of `siteUrl`. */
  readonly origin?: string;
}

/** On any host, such a URL may be the site's own: `og:image` has to be absolute. */
const MEDIA_URL = /^(?:https?:)?\/\/[^/]+(\/.*\.(?:png|jpe?g|gif|webp|avif|svg|mp[34]|webm))$/i;
const INDEX_PAGES = ["index.html", "index.htm", "index.shtml", "index.php"];

/** Finds the files that spelled names lead to. Most lead nowhere, so it lists each folder once. */
export class NameLookup {
  private readonly entriesOf = memoize((folder: string): ReadonlySet<string> => {
    try {
      return new Set(readdirSync(folder));
    } catch {
      return new Set();
    }
  });

  constructor(private readonly folders: ServedFolders) {}

  /** `bases` are the folders that a relative name may count from. */
  *leadsOf(spelled: SpelledNames, bases: readonly string[]): Generator<Lead> {
    const near = [...new Set(bases.flatMap((base) => this.withTwin(base)))];
    const roots = this.withTwin(this.folders.root);
    for (const name of [...spelled.links, ...spelled.includes]) {
      for (const way of this.waysOf(name)) {
        for (const base of way.startsWith("/") ? roots : near) yield* this.link(base, way);
      }
    }
    // Code may put a root or a folder before any name.
    const all = new Set([...near, ...roots]);
    for (const name of spelled.names) {
      for (const way of this.waysOf(name)) {
        for (const base of all) yield* this.name(base, way, spelled.endings);
      }
    }
    for (const base of spelled.moduleIds.size > 0 ? this.withParents(all) : []) {
      for (const id of spelled.moduleIds) {
        const file = path.join(base, id);
        if (this.isFile(file)) yield { file, by: /^[^/]*\.js$/.test(id) ? "module" : "file" };
      }
    }
  }

  private withParents(folders: ReadonlySet<string>): Set<string> {
    const all = new Set(folders);
    const tops = this.withTwin(this.folders.root);
    // A loop over a set also visits what it adds.
    for (const folder of all) {
      if (tops.some((top) => folder.startsWith(top + path.sep))) all.add(path.dirname(folder));
    }
    return all;
  }

  private *link(base: string, way: string): Generator<Lead> {
    const named = path.join(base, way);
    const pages = [named, `${named}.html`, ...INDEX_PAGES.map((name) => path.join(named, name))];
    const file = pages.find((one) => this.isFile(one));
    if (file) yield { file, by: "file" };
    // With no index page, a server lists the folder.
    else if (/[^./]/.test(way) && kindOf(named) === "folder") yield { file: named, by: "folder" };
  }

  private *name(base: string, way: string, endings: ReadonlySet<string>): Generator<Lead> {
    const cut = way.lastIndexOf("/") + 1;
    const [steps, last] = [way.slice(0, cut), way.slice(cut)];
    const folder = cut === 0 ? base : path.join(base, steps, ".");
    const entries = this.entriesOf(folder);
    // Each script has "/" and "./" in it.
    const namesFolder = /[^./]/.test(steps);
    if (/^\.{0,2}$/.test(last)) {
      if (namesFolder && entries.size > 0) yield { file: folder, by: "folder" };
      return;
    }
    const isPath = cut > 0;
    const implied = isPath ? [".html", ".js"] : [];
    for (const entry of ["", ...implied, ...endings].map((ending) => last + ending)) {
      if (!entries.has(entry)) continue;
      const file = path.join(folder, entry);
      if (this.isFile(file)) yield { file, by: isPath || entry === last ? "file" : "word" };
      else yield { file, by: isPath ? "folder" : "word" };
    }
    if (entries.has(last) || /\.\w+$/.test(last) || (!namesFolder && endings.size === 0)) return;
    // As in `"page-" + n + ".json"` or `"rows/row" + n`.
    const isOpen = namesFolder || /\w[-_.@]$/.test(last);
    for (const entry of entries) {
      if (entry.startsWith(last) && (isOpen || /\d/.test(entry[last.length]!)))
        yield { file: path.join(folder, entry), by: namesFolder ? "folder" : "word" };
    }
  }

  /** The paths that a name may stand for. */
  private waysOf(name: string): string[] {
    const { basePath, origin } = this.folders;
    const own = origin && name.startsWith(`${origin}/`) ? name.slice(origin.length) : undefined;
    const way = parseLocalUrl(own ?? MEDIA_URL.exec(name)?.[1] ?? name)?.path;
    if (!way || way.includes("\0")) return [];
    return basePath !== "/" && way.startsWith(basePath)
      ? [way, way.slice(basePath.length - 1)]
      : [way];
  }

  /** The site's folder and `public` are served at the same URLs. */
  private withTwin(folder: string): string[] {
    const { root, publicFolder } = this.folders;
    if (!publicFolder) return [folder];
    const fromPublic = path.relative(publicFolder, folder);
    return fromPublic.startsWith("..")
      ? [folder, path.join(publicFolder, path.relative(root, folder))]
      : [folder, path.join(root, fromPublic)];
  }

  private isFile(file: string): boolean {
    return this.entriesOf(path.dirname(file)).has(path.basename(file)) && kindOf(file) === "file";
  }
}
