import type { LoaderContext, Module, WebpackError } from "webpack";
import { diagnose } from "../diagnostics";
import { nameInContext } from "../file-name";
import type { PublicPathMarker } from "../public-path-marker";
import { requestForFile } from "../url-request";
import { CycleWatch, dependenciesOf, importCycleThrough } from "./cycles";
import { Executions } from "./executions";
import { describeValue, type MappedText, textOfExports } from "./exported-text";
import { asJavaScript } from "./javascript-request";

type Loader = LoaderContext<unknown>;

const STRINGIFIED_OBJECT = /\[object (?:Object|Module)\]/;

function requestToRun(loader: Loader, request: string): string {
  const { resource, resourcePath, resourceQuery } = loader;
  // A "!" in the file's path would be read as the end of a loader.
  const safe =
    resourcePath.includes("!") && request.endsWith(resource)
      ? request.slice(0, -resource.length) + requestForFile(resourcePath, resourceQuery)
      : request;
  return asJavaScript(loader._module!.matchResource ?? resourcePath, safe);
}

/** The files under `root` that did not build, in an order that does not depend on timing. */
function failedFiles(loader: Loader, root?: Module): string[] {
  const modules = new Set(root && [root]);
  for (const module of modules) {
    for (const next of dependenciesOf(loader._compilation!, module)) modules.add(next);
  }
  const failed = [...modules].filter((module) => module.getNumberOfErrors() > 0);
  const names = failed.map((module) =>
    nameInContext(loader.rootContext, module.nameForCondition() ?? ""),
  );
  return [...new Set(names)].sort();
}

function reasonFor(loader: Loader, error: unknown, root?: Module): string {
  // webpack reports each module that failed to build, in full.
  const failed = failedFiles(loader, root);
  if (failed.length > 0) return `${failed.join(", ")} did not build.`;
  const { message = String(error), module } = Object(error) as Partial<WebpackError>;
  const reason = message.replace(
    /^Execution of module code from module graph \(.*?\) failed: /,
    "",
  );
  const cycle = module && importCycleThrough(loader._compilation!, module);
  return cycle ? `${reason}. These files import each other: ${cycle.join(" -> ")}.` : reason;
}

/** Has webpack build and run `request`, and takes the text that it exports. */
export async function evaluate(
  loader: Loader,
  request: string,
  marker: PublicPathMarker,
): Promise<MappedText> {
  const at = { file: nameInContext(loader.rootContext, loader.resourcePath) };
  const compilation = loader._compilation;
  if (!compilation?.hooks || !loader.importModule) {
    const reason = "webpack cannot run a module from inside thread-loader.";
    throw diagnose("DECANT_EVALUATION_FAILED", { reason }, at);
  }

  const { publicPath, baseUri } = marker;
  const inner = requestToRun(loader, request);
  const modules = Executions.of(compilation).track(publicPath);
  let exported: unknown;
  let result: MappedText | undefined;
  let cycle: string[] | undefined;
  try {
    const layer = loader._module!.layer ?? undefined;
    const running = loader.importModule(inner, { publicPath, baseUri, layer });
    cycle = await CycleWatch.of(compilation).wait(loader._module!, inner, running);
    if (!cycle) result = textOfExports((exported = await running));
  } catch (error) {
    throw diagnose(
      "DECANT_EVALUATION_FAILED",
      { reason: reasonFor(loader, error, modules[0]) },
      at,
    );
  }
  if (cycle) throw diagnose("DECANT_EXTRACTION_CYCLE", { files: cycle }, at);
  if (!result) throw diagnose("DECANT_NO_TEXT", { exported: describeValue(exported) }, at);

  const [stringified] = STRINGIFIED_OBJECT.exec(result.text) ?? [];
  const spellsIt = (module: Module): boolean =>
    Boolean(module.originalSource()?.source().includes(stringified!));
  if (stringified && !modules.some(spellsIt)) {
    throw diagnose("DECANT_NO_TEXT", { exported: `a string with ${stringified} in it` }, at);
  }

  // The modules behind a cached one are not part of the build, so their problems would go unsaid.
  if (modules.some((module) => module.getNumberOfErrors() + module.getNumberOfWarnings() > 0)) {
    loader.cacheable(false);
  }
  return result;
}

/** The text that `request` (loaders and a resource) exports, with `marker` for the public path. */
export async function evaluateText(
  loader: Loader,
  request: string,
  marker: PublicPathMarker,
): Promise<string> {
  return (await evaluate(loader, request, marker)).text;
}
