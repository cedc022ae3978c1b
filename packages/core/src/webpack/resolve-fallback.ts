import type { Compiler } from "webpack";

/** Gives a change to the request or to the folder that it starts from, or nothing. */
type Fallback = (failed: {
  request: string;
  folder: string;
  issuer?: string;
}) => { request: string } | { path: string } | undefined;

/**
 * Gives a request that leads nowhere a second chance.
 *
 * Not documented: the resolver's hook "resolve", whose last taps run only if no other found a file.
 */
export function addResolveFallback(compiler: Compiler, fallback: Fallback): void {
  const name = "DecantResolveFallback";
  compiler.resolverFactory.hooks.resolver.for("normal").tap(name, (resolver) => {
    const start = resolver.getHook("resolve");
    start.tapAsync({ name, stage: Infinity }, (failed, context, done) => {
      const { request = "", path: folder } = failed;
      const { issuer } = (failed.context ?? {}) as { issuer?: string };
      const change = folder && fallback({ request, folder, issuer });
      if (change) resolver.doResolve(start, { ...failed, ...change }, name, context, done);
      else done();
    });
  });
}
