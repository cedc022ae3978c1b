import type { LoaderContext } from "webpack";
import { fillHoles, type Span } from "../../text/holes";
import { rulesFor } from "../../webpack/rules-for";
import { isUrlLoader } from "../../webpack/url-loaders";
import { findImports, type ScriptImport } from "../script-imports";
import { isMarked, NEEDS_MARK, withMark } from "./build-mark";
import { refuseCycle } from "./refuse-cycle";

type Loader = LoaderContext<unknown>;

/** An import, with what it resolves to and what builds that. */
interface Resolved extends ScriptImport {
  resource: string;
  type: string;
  loaders: string[];
}

const IMPORTS_LOADER = require.resolve("../imports-loader");
const EXTRACT_LOADER = /(?<![\w-])extract-loader/;

async function resolveImport(loader: Loader, found: ScriptImport): Promise<Resolved[]> {
  const { request, dependency } = found;
  const inline = request.split("!");
  const resolve = loader.getResolve({ dependencyType: dependency });
  // Rspack reports a request that does not resolve.
  const resource = await resolve(loader.context, inline.pop()!).catch(() => undefined);
  if (!resource) return [];
  if (inline.length > 0) return [{ ...found, resource, type: "", loaders: inline }];
  const [file = "", query] = resource.split(/(?=\?)/);
  const requested = { query, dependency, issuer: loader.resourcePath };
  const { type = "", loaders } = rulesFor(loader._compilation!, file, requested);
  return [{ ...found, resource, type, loaders: loaders.map((item) => item.loader) }];
}

/** Whether the file's own code has to run before the import has a value. */
function isExtracted({ type, loaders }: Resolved): boolean {
  const isEmittedPage = type.startsWith("asset") && loaders[0]?.includes("html-loader");
  return isEmittedPage || loaders.some((name) => EXTRACT_LOADER.test(name));
}

/** The request for an imported sheet or an interpolated page, which may name extracted files too. */
function requestOfPart({ request, type, loaders }: Resolved): string | undefined {
  if (loaders.includes(IMPORTS_LOADER)) return request;
  const isPartial = !type.startsWith("asset") && loaders[0]?.includes("html-loader");
  return isPartial && !request.includes("!") ? `${IMPORTS_LOADER}!${request}` : undefined;
}

function editFor(loader: Loader, found: Resolved): (Span & { code: string })[] {
  const { start, end, expression, dependency, loaders } = found;
  const part = requestOfPart(found);
  // A bare name, which `new URL()` looks for beside the file, would be a package to `require()`.
  const isRequired = dependency === "url" && isUrlLoader(loaders[0] ?? "");
  const isBare = isRequired && !/^\.{0,2}\/|!/.test(found.request);
  let request = part ?? (isBare ? found.resource : found.request);
  if (isMarked(loader) && (part || isExtracted(found))) request = withMark(loader, request);
  const literal = JSON.stringify(request);
  // For `new URL()`, Rspack would emit the JavaScript of file-loader as the file.
  if (isRequired) return [{ ...expression, code: `require(${literal})` }];
  return request === found.request ? [] : [{ start, end, code: literal }];
}

/** Does for the code of a module that Rspack will run what hooks and the module graph do on webpack. */
export async function prepareForRspack(loader: Loader, code: string): Promise<string> {
  const resolving = findImports(code).map((found) => resolveImport(loader, found));
  const imports = (await Promise.all(resolving)).flat();
  if (isMarked(loader)) {
    const awaited = imports.filter((found) => isExtracted(found) || requestOfPart(found));
    refuseCycle(
      loader,
      awaited.map(({ resource }) => resource),
    );
  } else if (imports.some(isExtracted)) {
    return `throw new Error(${JSON.stringify(NEEDS_MARK)});`;
  }
  const edits = imports.flatMap((found) => editFor(loader, found));
  // `watchExecution` knows a run by its public path, which Rspack sets only if the code reads it.
  return `${fillHoles(code, edits, (edit) => edit.code)}\n;__webpack_public_path__;`;
}
