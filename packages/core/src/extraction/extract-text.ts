import type { LoaderContext } from "webpack";
import { PublicPathMarker } from "../url/public-path-marker";
import { declareUtf8 } from "../text/utf8-declaration";
import { emitAsText, isInPageTemplate, mayBecomeFile } from "./destination";
import { evaluate } from "./evaluate";
import { LatePublicPaths } from "./late-public-paths";
import { expandPublicPath, needsFullHash } from "./public-path";
import { checkIncludedTexts, relativePrefix, warningForDataUrl } from "./relative-urls";
import { isRspack } from "../webpack/require-webpack";
import { rootCompilation } from "../webpack/root-compilation";

/** The result for a loader to hand on. */
interface ExtractedText {
  text: string;
  /** Only where webpack's `devtool` will write it. Anywhere else the map is in the text. */
  map?: object;
}

function inlineMap(map: object): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  return `\n/*# sourceMappingURL=data:application/json;charset=utf-8;base64,${data} */`;
}

/**
 * Runs the module that `request` (loaders and a resource) gives, and returns its text with URLs
 * that are right for the file that the loader's own module becomes. Call it from `pitch`.
 */
export async function extractText(
  loader: LoaderContext<unknown>,
  request: string,
  options: { publicPath?: string } = {},
): Promise<ExtractedText> {
  const marker = new PublicPathMarker();
  const evaluated = await evaluate(loader, request, marker);
  checkIncludedTexts(loader, evaluated.modules);
  const pieces = marker.split(evaluated.text);
  const render = (prefix: string): string => declareUtf8(pieces.join(prefix));
  const compilation = rootCompilation(loader._compilation!);
  const publicPath = options.publicPath ?? compilation.outputOptions.publicPath;

  let late: LatePublicPaths | undefined;
  let prefix = "";
  if (pieces.length > 1) {
    // On Rspack the loaders that follow get a context of their own, so what they write cannot be seen.
    const isRspackFile =
      isRspack(compilation.compiler) && (mayBecomeFile(loader) || loader.loaderIndex > 0);
    const isPlacedLater = publicPath === "auto" && isInPageTemplate(loader);
    if (isRspackFile || isPlacedLater || needsFullHash(compilation, publicPath)) {
      // The path is only filled in during a build in which this loader runs. The modules that it
      // runs stay cached.
      loader.cacheable(false);
      late = LatePublicPaths.of(compilation);
      prefix = late.standIn(publicPath, pieces);
    } else if (publicPath === "auto") {
      prefix = relativePrefix(loader, render);
    } else {
      prefix = expandPublicPath(compilation, publicPath);
    }
  }

  let text = render(prefix);
  const map = emitAsText(loader, evaluated.map) ? evaluated.map : undefined;
  if (evaluated.map && !map) text += inlineMap(evaluated.map);
  late?.expectAsDataUrl(
    loader,
    text,
    publicPath === "auto" ? warningForDataUrl(loader) : undefined,
  );
  return { text, map };
}
