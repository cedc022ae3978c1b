import { addUrlDependencies, type NewUrl, omitFromBundle } from "@decant/core";
import type { LoaderContext } from "webpack";
import { compilationOf } from "./look-up";

/** The call that joins a page's text and URLs, in parts. */
export interface JoinCall {
  /** The module's code up to the call's "(". It is on one line, as are the arguments. */
  opening: string;
  text: string;
  urls: { request: string; code: string }[];
  unsafe: string;
}

/** webpack makes no dependency for a folder. */
const FOLDER = /(?:^\.\.?|\/)$/;

/**
 * Spares webpack the parsing of a page's text and URLs. The call's arguments go in a comment, which
 * the parser skips and whose marks are left out of the bundle, and webpack is handed the URLs'
 * dependencies ready made. The bundle is the same as if it had parsed them.
 *
 * It gives the code up to the call's ")", or nothing where the code has to be what it seems: when
 * another loader runs after this one, on Rspack, or in a worker.
 */
export function unparsedCall(loader: LoaderContext<unknown>, call: JoinCall): string | undefined {
  const compilation = compilationOf(loader);
  if (!compilation || loader.loaderIndex !== 0) return undefined;
  if (call.urls.some(({ request }) => FOLDER.test(request) || request.includes("*/"))) {
    return undefined;
  }

  const before = `${call.opening}/*${call.text}, [`;
  let start = before.length;
  const urls = call.urls.map(({ request, code }): NewUrl => {
    const url = { request, start, end: start + code.length };
    start = url.end + ", ".length;
    return url;
  });
  const module = loader._module!;
  if (!addUrlDependencies(compilation, module, urls)) return undefined;

  const code = `${before}${call.urls.map((url) => url.code).join(", ")}], ${call.unsafe}*/`;
  const opened = call.opening.length;
  omitFromBundle(compilation, module, { start: opened, end: opened + "/*".length });
  omitFromBundle(compilation, module, { start: code.length - "*/".length, end: code.length });
  return code;
}
