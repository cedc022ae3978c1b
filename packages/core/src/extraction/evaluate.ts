import type { LoaderContext, Module } from "webpack";
import { nameInContext } from "../paths/name-in-context";
import type { PublicPathMarker } from "../url/public-path-marker";
import { requestForFile } from "../url/url-request";
import { type Execution, watchExecution } from "../webpack/executions";
import { isRspack } from "../webpack/require-webpack";
import { CycleWatch } from "./cycles";
import { diagnose } from "./diagnostics";
import { describeValue, textOfValue } from "./exported-text";
import { reasonForFailure } from "./failure";
import { importValue, type Started } from "./import-value";
import { asJavaScript } from "./javascript-request";
import type { MappedText } from "./mapped-text";
import { withRelativeResource } from "./relative-resource";
import { runOnRspack } from "./rspack/run-module";

type Loader = LoaderContext<unknown>;

const STRINGIFIED_OBJECT = /\[object (?:Object|Module)\]/;

function requestToRun(loader: Loader, request: string): string {
  const { resource, resourcePath, resourceQuery } = loader;
  // A "!" in the path would be read as the end of a loader, and Rspack misreads its own escape of "#".
  const safe =
    /[!#]/.test(resourcePath) && request.endsWith(resource)
      ? request.slice(0, -resource.length) + requestForFile(resourcePath, resourceQuery)
      : request;
  return asJavaScript(loader._module!.matchResource ?? resourcePath, safe);
}

/** The "[object Object]" in a text, unless the code that made the text has those words itself. */
function stringifiedObjectIn(text: string, { sources }: Execution): string | undefined {
  const [found] = STRINGIFIED_OBJECT.exec(text) ?? [];
  return found && !sources.some((read) => read().includes(found)) ? found : undefined;
}

/** Has webpack build and run `request`, and takes the text that it exports. `modules` are all that ran. */
export async function evaluate(
  loader: Loader,
  request: string,
  { publicPath, baseUri }: PublicPathMarker,
): Promise<MappedText & { modules: Module[] }> {
  const at = { file: nameInContext(loader.rootContext, loader.resourcePath) };
  const compilation = loader._compilation;
  if (!compilation?.hooks || !loader.importModule) {
    const reason = "webpack cannot run a module from inside thread-loader.";
    throw diagnose("DECANT_EVALUATION_FAILED", { reason }, at);
  }

  const inner = requestToRun(loader, request);
  const execution = watchExecution(compilation, publicPath);
  const options = { publicPath, baseUri, layer: loader._module!.layer ?? undefined };
  let running: Promise<Started>;
  if (isRspack(compilation.compiler)) {
    running = runOnRspack(loader, inner, options, execution);
  } else {
    const relative = withRelativeResource(loader, inner);
    running = importValue(loader, relative, options);
    const cycle = await CycleWatch.of(compilation).wait(loader._module!, relative, running);
    if (cycle) throw diagnose("DECANT_EXTRACTION_CYCLE", { files: cycle }, at);
  }

  const { modules } = execution;
  let value: unknown;
  let result: MappedText | undefined;
  try {
    value = await (await running).value;
    result = textOfValue(value);
  } catch (error) {
    if (Object(error).code === "DECANT_EVALUATION_STUCK") throw error;
    const reason = reasonForFailure(loader, error, modules[0]);
    throw diagnose("DECANT_EVALUATION_FAILED", { reason }, at);
  }
  if (!result) throw diagnose("DECANT_NO_TEXT", { exported: describeValue(value) }, at);
  const stringified = stringifiedObjectIn(result.text, execution);
  if (stringified) {
    throw diagnose("DECANT_NO_TEXT", { exported: `a string with ${stringified} in it` }, at);
  }

  // If this module came from the cache, those that it ran would not be in the build, and nothing
  // would repeat their errors and warnings.
  if (modules.some((module) => module.getNumberOfErrors() + module.getNumberOfWarnings() > 0)) {
    loader.cacheable(false);
  }
  return { ...result, modules };
}

/** The text that `request` (loaders and a resource) exports, with `marker` for the public path. */
export async function evaluateText(
  loader: Loader,
  request: string,
  marker: PublicPathMarker,
): Promise<string> {
  return (await evaluate(loader, request, marker)).text;
}
