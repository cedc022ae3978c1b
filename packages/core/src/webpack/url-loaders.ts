import type { NormalModule } from "webpack";

/** Whether a loader's name or path is that of file-loader or url-loader. */
export function isUrlLoader(loader: string): boolean {
  return /(?:^|[\\/])(?:file|url)-loader(?:$|[\\/?])/.test(loader);
}

/**
 * Whether the loader that runs last is file-loader or url-loader, which export a URL as JavaScript.
 *
 * Not documented: `module.loaders`.
 */
export function exportsUrlByLoader(module: Partial<NormalModule>): boolean {
  return isUrlLoader(module.loaders?.[0]?.loader ?? "");
}
