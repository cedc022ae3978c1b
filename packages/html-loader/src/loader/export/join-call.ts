import { declareUnparsedCode, type RequestCall } from "@decant/core";
import type { LoaderContext } from "webpack";
import { escapeUrlRequest } from "./escape-url-request";
import { type Filling, fillingsOf, type Hole } from "./fillings";
import { literalOf } from "./literal";
import { compilationOf } from "./look-up";

type Loader = LoaderContext<unknown>;

/** The call's code, and where its requests stand in that. */
interface JoinCall {
  code: string;
  helper: RequestCall;
  /** Absent unless webpack can be handed every filling as a dependency. */
  urls?: RequestCall[];
}

/**
 * The parser sees a call with no arguments, and skips the comment. Neither mark reaches the bundle.
 * No function has this name, so code that is run without webpack fails, and gives no wrong text.
 */
const HIDE = { before: "__decant_unparsed__(/*", after: "*/)" };

function unsafeArgument(fillings: readonly Filling[]): string {
  const { unsafe } = fillings[0]!;
  const isShared = fillings.every((filling) => filling.unsafe === unsafe);
  return JSON.stringify(isShared ? unsafe : fillings.map((filling) => filling.unsafe));
}

/** `offset` is where the call will start in the module's code, if it is hidden. */
function writeCall(loader: Loader, text: string, holes: readonly Hole[], offset: number): JoinCall {
  const { parts, fillings } = fillingsOf(text, holes);
  const request = escapeUrlRequest(loader);
  // Unlike `import`, `require` still works if a loader that runs later makes the code CommonJS.
  let code = `require(${JSON.stringify(request)})`;
  const helper = { request, start: offset, end: offset + code.length };
  code += `.into(${literalOf(parts)}, [`;
  let urls: RequestCall[] | undefined = [];
  let separator = "";
  for (const filling of fillings) {
    const start = offset + code.length + separator.length;
    code += separator + filling.code;
    separator = ", ";
    if (filling.urlRequest === undefined) urls = undefined;
    else urls?.push({ request: filling.urlRequest, start, end: offset + code.length });
  }
  return { code: `${code}], ${unsafeArgument(fillings)})`, helper, urls };
}

/**
 * `opening`, and then the call that joins a text and the fillings of its holes:
 *
 *     require("escape-url").into(["<img src=", 0, ">"], [new URL("./a.png", import.meta.url)], " ")
 *
 * Parsing that is a large part of a build of many templates. So the call is hidden in a comment, and
 * webpack is handed its dependencies ready made. That cannot be done where the code has to be what
 * it seems: when another loader runs after this one, on Rspack, or in a worker.
 */
export function joinCall(
  loader: Loader,
  opening: string,
  text: string,
  holes: readonly Hole[],
): string {
  const start = opening.length + HIDE.before.length;
  const { code, helper, urls } = writeCall(loader, text, holes, start);
  const compilation = compilationOf(loader);
  const mayHide = compilation && loader.loaderIndex === 0 && !helper.request.includes("*/");
  if (!mayHide || !urls) return opening + code;

  const end = start + code.length;
  const omitted = [
    { start: opening.length, end: start },
    { start: end, end: end + HIDE.after.length },
  ];
  const unparsed = { urls, requires: [helper], omitted };
  const isHidden = declareUnparsedCode(compilation, loader._module!, unparsed);
  return isHidden ? opening + HIDE.before + code + HIDE.after : opening + code;
}
