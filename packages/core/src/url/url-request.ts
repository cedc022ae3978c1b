import path from "node:path";
import { pathToFileURL } from "node:url";
import { nameInContext } from "../paths/name-in-context";
import { undoPercentEscapes } from "./percent-escapes";

/** A local URL, taken apart. */
export interface LocalUrl {
  /** With percent-escapes undone and forward slashes. */
  path: string;
  /** With its `?`, or empty. */
  query: string;
  /** With its `#`, or empty. */
  fragment: string;
}

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const WINDOWS_PATH = /^[a-z]:[\\/]/i;

/**
 * Takes apart a URL that names a file of the build. Gives nothing for one that stays as written:
 * empty, a fragment, remote, or a data URL.
 * https://url.spec.whatwg.org/#concept-basic-url-parser
 */
export function parseLocalUrl(written: string): LocalUrl | undefined {
  const url = written.trim().replace(/[\t\n\r]/g, "");
  if (SCHEME.test(url) && !WINDOWS_PATH.test(url) && !/^file:/i.test(url)) return undefined;
  const [, file = "", query = "", fragment = ""] = /^([^?#]*)(\?[^#]*)?(#[^]*)?$/.exec(url)!;
  if (file === "" || /^[\\/]{2}/.test(file)) return undefined;
  const located = file.replace(/^file:(?:\/\/[^/]*)?(?:\/+(?=[a-z]:|\/))?/i, "");
  return { path: undoPercentEscapes(located.replaceAll("\\", "/")), query, fragment };
}

/** A request for a file by its path. To webpack, "!" would start a loader and "#" a fragment. */
export function requestForFile(file: string, query = ""): string {
  if (/[!?]/.test(file) || query.includes("!")) {
    return (pathToFileURL(file).href + query).replaceAll("!", "%21");
  }
  return file.replaceAll("#", "\0#") + query;
}

/**
 * A request for a file that is already found, to resolve from `folder`. webpack would try an absolute
 * path under `resolve.roots` first: it could find another file there, and would watch each miss.
 */
export function relativeRequest(
  folder: string,
  file: string,
  query = "",
  paths: typeof path = path,
): string {
  const request = requestForFile(file, query);
  // A package's name and a URL, such as a `file:` one, are not tried under the roots.
  if (!paths.isAbsolute(request)) return request;
  const way = nameInContext(folder, file, paths);
  // No relative path leads to another drive.
  return paths.isAbsolute(way) ? request : requestForFile(`./${way}`, query);
}

/**
 * The webpack request for a URL that stands in a file in `folder`. A leading `~` asks for a package
 * or an alias. A bare name stays bare: webpack looks beside the file first for a URL, then further.
 */
export function requestForUrl(url: LocalUrl, folder: string, paths: typeof path = path): string {
  const name = url.path.replace(/^(?:\.\/)?~/, "");
  if (/[!?]/.test(name) || url.query.includes("!")) {
    return requestForFile(paths.resolve(folder, name), url.query);
  }
  // A colon that was escaped in the URL would now end a scheme.
  const start = SCHEME.test(name) && !WINDOWS_PATH.test(name) ? "./" : "";
  return start + name.replaceAll("#", "\0#") + url.query;
}

/** A request up to its file's query, and that query. The queries of inline loaders stay in the first. */
export function splitQuery(request: string): [start: string, query: string] {
  const index = request.indexOf("?", request.lastIndexOf("!") + 1);
  return index < 0 ? [request, ""] : [request.slice(0, index), request.slice(index)];
}
