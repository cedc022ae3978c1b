import path from "node:path";
import type { Compilation } from "webpack";

/** The characters that `escapeUrl` must keep out of a CSS URL with this quote. */
export function unsafeInCss(quote: string): string {
  return quote ? `${quote}\\ ` : `"'()\\ `;
}

/** An output name as a URL path. Its query, which webpack leaves off the file, stays a query. */
export function urlOfOutput(name: string): string {
  return name.replace(/^[^?]*/, (file) => encodeURI(file).replaceAll("#", "%23"));
}

/** The way from an output file back to the output folder: "css/deep/a.css" gives "../../". */
export function wayToRoot(name: string, outputPath: string, paths: typeof path = path): string {
  const folder = paths.dirname(paths.join(outputPath, name.replace(/\?.*/s, "")));
  const way = paths.relative(folder, outputPath).replaceAll(paths.sep, "/");
  return way && `${way}/`;
}

/**
 * What goes before an output name in a URL that stands in the output file `from`.
 * `[fullhash]` is only known once the compilation is hashed.
 */
export function publicPathFrom(
  compilation: Compilation,
  from: string,
  publicPath: Compilation["outputOptions"]["publicPath"] = compilation.outputOptions.publicPath,
): string {
  if (publicPath === "auto") return wayToRoot(from, compilation.outputOptions.path);
  return compilation.getAssetPath(publicPath, { hash: compilation.hash });
}
