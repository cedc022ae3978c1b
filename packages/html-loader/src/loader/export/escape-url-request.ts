import {
  memoize,
  memoizeWeakly,
  ownFileRequest,
  requestWithType,
  rulesFor,
  rulesTestIssuer,
} from "@decant/core";
import type { Compilation, LoaderContext } from "webpack";
import { compilationOf } from "./look-up";

type Loader = LoaderContext<unknown>;

const ESCAPE_URL = require.resolve("@decant/core/escape-url");

function requestFrom(loader: Loader): string {
  const file = ownFileRequest(loader, ESCAPE_URL);
  const compilation = compilationOf(loader);
  const requested = { dependency: "commonjs", issuer: loader.resourcePath };
  const type = compilation && rulesFor(compilation, ESCAPE_URL, requested).type;
  return type?.startsWith("asset") ? requestWithType(file, "javascript/auto", file) : `!!${file}`;
}

/** The files of a folder share one request, unless a rule can tell them apart. */
const requesterOf = memoizeWeakly((compilation: Compilation): typeof requestFrom => {
  if (rulesTestIssuer(compilation)) return requestFrom;
  const byFolder = memoize((_folder: string, loader: Loader) => requestFrom(loader));
  return (loader) => byFolder(loader.context, loader);
});

/** A request for the function that escapes URLs, which no rule of the config may touch. */
export function escapeUrlRequest(loader: Loader): string {
  const compilation = compilationOf(loader);
  return compilation ? requesterOf(compilation)(loader) : requestFrom(loader);
}
