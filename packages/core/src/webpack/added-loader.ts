import type { Compilation } from "webpack";
import { fileOfModule } from "./module-file";

export interface Requested {
  /** As it was written. */
  request: string;
  file: string;
  /** Whether it is only ever asked for as in `import "./a.js"`, by the module at hand. */
  isForSideEffects: boolean;
  /** Whether a page or a sheet names it, by a `UrlDependency`. */
  isUrl: boolean;
  /** What the rules give it: a module type, and the paths of loaders. */
  type: string;
  loaders: string[];
}

/**
 * Runs `loader` after the rules' loaders for the requests that `applies` picks. Each becomes a module
 * apart from the one that other requests for its file get.
 *
 * Not documented: `createData` in the hook `afterResolve`, and the `type` of a dependency.
 */
export function addLastLoader(
  { params }: Compilation,
  loader: string,
  applies: (requested: Requested) => boolean,
): void {
  params.normalModuleFactory.hooks.afterResolve.tap("DecantAddedLoader", (data) => {
    const { request, dependencies, createData } = data;
    const file = fileOfModule(createData as never)?.path;
    const isForSideEffects = dependencies.every(
      ({ type }) => type === "harmony side effect evaluation",
    );
    if (!file || createData.matchResource) return;
    const isUrl = dependencies[0]?.type === "decant url";
    const loaders = createData.loaders?.map((item) => item.loader) ?? [];
    const type = createData.type ?? "";
    if (!applies({ request, file, isForSideEffects, isUrl, type, loaders })) return;
    createData.loaders = [{ loader }, ...(createData.loaders ?? [])];
    createData.request = `${loader}!${createData.request}`;
  });
}
