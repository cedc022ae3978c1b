import { unescape } from "node:querystring";
import { urlOfOutput } from "@decant/core";

/** A file of the output. */
export interface OutputFile {
  readonly name: string;
  readonly size: number;
  /** The absolute path of the file that it was made from. */
  readonly source?: string;
  /** `optimize` has made it. */
  readonly isVariant?: boolean;
  read(): Buffer;
  /** Equal for equal bytes. */
  digest(): string;
}

/** Stands for the site's host, which the build does not know. */
const ORIGIN = "http://site.invalid";

/** The output as a browser meets it: by URL. */
export class OutputFiles {
  /** The URLs at which the output folder is served. */
  private readonly folders: string[];

  constructor(
    readonly named: (name: string) => OutputFile | undefined,
    basePath: string,
    publicPath: string,
  ) {
    const root = new URL(basePath, ORIGIN);
    this.folders = [root.href, URL.parse(publicPath, root.href)?.href ?? root.href];
  }

  urlOf(name: string): string {
    return new URL(`./${urlOfOutput(name)}`, this.folders[0]).href;
  }

  /** The file that a URL names, where it stands in a page or a sheet at `base`. */
  at(url: string | undefined, base: string): OutputFile | undefined {
    const [absolute = ""] = (url?.trim() && URL.parse(url, base)?.href.split(/[?#]/)) || [];
    return this.folders
      .filter((folder) => absolute.startsWith(folder))
      .map((folder) => this.named(unescape(absolute.slice(folder.length))))
      .find(Boolean);
  }
}

/** The URL of a file called `name` that lies beside the one at `url`. It is safe in a `srcset`. */
export function urlBeside(url: string, name: string): string {
  const [path = ""] = url.trim().split(/[?#]/);
  const folder = path.slice(0, Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return folder.replace(/[\s,]/g, encodeURIComponent) + name;
}
