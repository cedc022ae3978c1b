import type { Compiler } from "webpack";

/**
 * Gives a request that leads nowhere a second chance, as the request that `otherFor` returns.
 *
 * Not documented: the resolver's hook "resolve", whose last tap runs only if no other found a file.
 */
export function addResolveFallback(
  compiler: Compiler,
  otherFor: (request: string, folder: string) => string | undefined,
): void {
  const name = "DecantResolveFallback";
  compiler.resolverFactory.hooks.resolver.for("normal").tap(name, (resolver) => {
    const start = resolver.getHook("resolve");
    start.tapAsync({ name, stage: Infinity }, (failed, context, done) => {
      const request = failed.path && failed.request && otherFor(failed.request, failed.path);
      if (request) resolver.doResolve(start, { ...failed, request }, name, context, done);
      else done();
    });
  });
}
