import path from "node:path";
import type { RelativeUrl } from "./relative-urls";

const LEADING_DOTS = /^(?:\.\.?(?:[/\\]|(?=[?#]|$)))*/;
/** With nothing before it, this would be the page itself, a scheme, a package or an absolute path. */
const NEEDS_DOT = /^(?:$|[?#~/\\]|[^/]*:)/;

const percentEncode = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

/**
 * Rewrites a relative URL so that it names the same file from another folder. Only its start changes,
 * so the rest keeps its escapes. From "site/parts" to "site/blog", "../img/a.png" stays as it is,
 * and "logo.svg" becomes "../parts/logo.svg".
 */
export function rebaseUrl(
  written: string,
  kind: RelativeUrl["kind"],
  from: string,
  to: string,
): string {
  const [dots = ""] = LEADING_DOTS.exec(written)!;
  const rest = written.slice(dots.length);
  const way = path.relative(to, path.join(from, dots.replaceAll("\\", "/")));
  // webpack reads a specifier as a path, so there only what would end the string is escaped.
  const unsafe = kind === "specifier" ? /["'`<\\\n]/g : /[\0- "#%&'(),:<>?\\`{~]/g;
  const folder = way && `${way.replaceAll(path.sep, "/").replace(unsafe, percentEncode)}/`;
  const needsDot =
    kind === "specifier" ? !folder.startsWith("../") : !folder && NEEDS_DOT.test(rest);
  return (needsDot ? "./" : "") + folder + rest;
}
