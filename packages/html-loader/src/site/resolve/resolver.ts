import path from "node:path";
import { fileOfModule, isWithin, type LocalUrl, probe, requestForUrl } from "@decant/core";
import type { Compilation } from "webpack";
import { filesOf } from "../../input-files";

/** The path on disk for a URL's path, as a server of `root` sees it from a file in `folder`. */
export function pathOfUrl(urlPath: string, folder: string, root: string): string {
  return path.join(urlPath.startsWith("/") ? root : folder, urlPath);
}

/** The same, only for a URL that climbs too far: to a browser, "../" at the root leads to the root again. */
export function pathBelowRoot(urlPath: string, folder: string, root: string): string | undefined {
  if (!urlPath.includes("../") || !isWithin(root, folder)) return undefined;
  if (isWithin(root, pathOfUrl(urlPath, folder, root))) return undefined;
  const from = urlPath.startsWith("/") ? "" : path.relative(root, folder);
  return path.join(root, path.join(path.sep, from, urlPath));
}

/** With neither field, the config has ignored the request or made it external. */
export interface Resolution {
  file?: string;
  /** webpack's error for a request that leads nowhere. */
  error?: Error;
}

export interface SiteFolders {
  readonly root: string;
  readonly publicFolder?: string;
  /** The URL path at which the site is served. */
  readonly basePath: string;
}

/** The one way from a URL to a file. Every path that it tries is watched. */
export class Resolver {
  constructor(
    private readonly compilation: Compilation,
    private readonly folders: SiteFolders,
  ) {}

  /** The file that is at a URL. */
  fileAt(urlPath: string, folder: string): Promise<string | undefined> {
    return this.firstFile(this.pathsOf(urlPath, folder));
  }

  /** The file that a static host answers a link with: for "/docs" that may be docs/index.html. */
  async linkedFile(urlPath: string, folder: string): Promise<string | undefined> {
    const candidates: string[] = [];
    for (const named of this.pathsOf(urlPath, folder)) {
      const isFolder = (await filesOf(this.compilation).kindOf(named)) === "folder";
      if (isFolder) candidates.push(path.join(named, "index.html"), path.join(named, "index.htm"));
      else candidates.push(named);
      if (!urlPath.endsWith("/") || !isFolder) candidates.push(`${named}.html`);
    }
    return this.firstFile(candidates);
  }

  /** The file that is at a URL in `issuer`, or else the one that aliases and packages lead to. */
  async requestedFile(url: LocalUrl, issuer: string): Promise<Resolution> {
    const folder = path.dirname(issuer);
    const file = await this.fileAt(url.path, folder);
    return file ? { file } : this.byWebpack(requestForUrl(url, folder), issuer, "url");
  }

  /** What webpack finds for a request that a browser would find nothing for. */
  async byWebpack(request: string, issuer: string, category: "url" | "esm"): Promise<Resolution> {
    const { compilation } = this;
    const context = path.dirname(issuer);
    const found = await probe(compilation, { request, context, issuer, category });
    compilation.fileDependencies.addAll(found.fileDependencies);
    compilation.missingDependencies.addAll(found.missingDependencies);
    return { file: fileOfModule(found.module)?.path, error: found.error };
  }

  isPublic(file: string): boolean {
    const { publicFolder } = this.folders;
    return publicFolder !== undefined && isWithin(publicFolder, file);
  }

  /** Where a URL may lead, from the likeliest path on. */
  private pathsOf(urlPath: string, folder: string): string[] {
    const { root, publicFolder, basePath } = this.folders;
    const paths = [pathOfUrl(urlPath, folder, root)];
    if (basePath !== "/" && `${urlPath}/`.startsWith(basePath)) {
      paths.push(path.join(root, urlPath.slice(basePath.length)));
    }
    const belowRoot = pathBelowRoot(urlPath, folder, root);
    if (belowRoot) paths.push(belowRoot);
    const inSite = publicFolder ? paths.filter((file) => isWithin(root, file)) : [];
    const inPublic = inSite.map((file) => path.join(publicFolder!, path.relative(root, file)));
    return [...paths, ...inPublic].map((file) => file.replace(/(?<=.)[\\/]$/, ""));
  }

  private async firstFile(candidates: string[]): Promise<string | undefined> {
    for (const file of candidates) {
      const kind = await filesOf(this.compilation).kindOf(file);
      if (kind === "file") return file;
      if (!kind) this.compilation.missingDependencies.add(file);
    }
    return undefined;
  }
}
