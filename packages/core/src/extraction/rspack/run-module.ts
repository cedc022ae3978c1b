import type { Compilation, LoaderContext } from "webpack";
import { memoizeWeakly } from "../../memoize";
import { PublicPathMarker } from "../../url/public-path-marker";
import type { Execution } from "../../webpack/executions";
import { type ImportOptions, importValue, type Started } from "../import-value";
import { withRelativeResource } from "../relative-resource";
import { isFromEarlierBuild, NEEDS_MARK, withMark, withoutMark } from "./build-mark";

type Loader = LoaderContext<unknown>;

interface Runs {
  /** The latest run of each request. */
  latest: Map<string, Promise<Started>>;
  /** For each extracted module, by its id: the requests that emit its files, with their layers. */
  emitters: Map<string, Map<string, string | undefined>>;
}

const runsOf = memoizeWeakly((_: Compilation): Runs => ({
  latest: new Map(),
  emitters: new Map(),
}));

/**
 * Rspack builds a file twice if it is both an entry and named by an extracted page. If both builds
 * ran the same request at once, it would take them for a cycle.
 */
function importInTurn(loader: Loader, request: string, options: ImportOptions): Promise<Started> {
  const { latest } = runsOf(loader._compilation!);
  const start = (): Promise<Started> =>
    importValue(loader, withRelativeResource(loader, request), options);
  const running = latest.get(request)?.then(start, start) ?? start();
  latest.set(request, running);
  return running;
}

/** Runs a module, and gives the request that did it. In watch mode, one with no mark stays cached. */
async function run(
  loader: Loader,
  request: string,
  options: ImportOptions,
): Promise<{ started: Started; used: string }> {
  if (loader._compiler!.watchMode) {
    const used = withoutMark(request);
    try {
      const started = await importInTurn(loader, used, options);
      await started.value;
      return { started, used };
    } catch (error) {
      if (!String(error).includes(NEEDS_MARK)) throw error;
    }
  }
  const used = withMark(loader, request);
  return { started: await importInTurn(loader, used, options), used };
}

/**
 * `importModule` for Rspack, which loses the files of an `importModule` inside another: it would
 * emit a page's extracted sheet, but not that sheet's images. So the page runs the sheet's request
 * once more, as its own.
 */
export async function runOnRspack(
  loader: Loader,
  request: string,
  options: ImportOptions,
  execution: Execution,
): Promise<Started> {
  if (isFromEarlierBuild(loader)) return { value: Promise.resolve("") };
  // The marked modules that it runs are only good for this compilation.
  loader.cacheable(false);
  const { started, used } = await run(loader, request, options);
  const { emitters } = runsOf(loader._compilation!);
  const nested = new Map(execution.ids.flatMap((id) => [...(emitters.get(id) ?? [])]));
  const { publicPath, baseUri } = new PublicPathMarker();
  for (const [inner, layer] of nested) {
    await importInTurn(loader, inner, { publicPath, baseUri, layer });
  }
  emitters.set(loader._module!.identifier(), nested.set(used, options.layer));
  return started;
}
