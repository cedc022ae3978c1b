import { requestWithType, rulesFor, rulesTestIssuer } from "@decant/core";
import type { LoaderContext } from "webpack";
import { compilationOf } from "./look-up";

type Loader = LoaderContext<unknown>;

const ESCAPE_URL = require.resolve("@decant/core/escape-url");

const requestsByCompilation = new WeakMap<object, Map<string, string>>();

function requestFrom(loader: Loader): string {
  const file = loader.utils.contextify(loader.context, ESCAPE_URL);
  const compilation = compilationOf(loader);
  const requested = { dependency: "commonjs", issuer: loader.resourcePath };
  const type = compilation && rulesFor(compilation, ESCAPE_URL, requested).type;
  return type?.startsWith("asset") ? requestWithType(file, "javascript/auto", file) : `!!${file}`;
}

/** A request for the function that escapes URLs, which no rule of the config may touch. */
export function escapeUrlRequest(loader: Loader): string {
  const compilation = compilationOf(loader);
  if (!compilation || rulesTestIssuer(compilation)) return requestFrom(loader);
  const byFolder = requestsByCompilation.get(compilation) ?? new Map<string, string>();
  requestsByCompilation.set(compilation, byFolder);
  if (!byFolder.has(loader.context)) byFolder.set(loader.context, requestFrom(loader));
  return byFolder.get(loader.context)!;
}
