import type { Compiler } from "webpack";

/**
 * A file can go at any moment of a build, as when git switches branches. That fails the build, and
 * webpack watches nothing after a failure. So a new build is started, once for each such file.
 */
export function rebuildIfVanished(
  { watching }: Compiler,
  failure: Error,
  vanished: Set<string | undefined>,
): void {
  // webpack wraps what some of its hooks throw.
  const error: NodeJS.ErrnoException = (failure as { error?: Error }).error ?? failure;
  const isOfPath = ["ENOENT", "ENOTDIR", "EISDIR"].includes(error.code ?? "");
  if (!watching || !isOfPath || vanished.has(error.path)) return;
  vanished.add(error.path);
  // The server prints this, and the calls that led here would help nobody.
  failure.stack = `${error.path} went away during the build, so the build starts again.`;
  setImmediate(() => watching.closed || watching.invalidate());
}
