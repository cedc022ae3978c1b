import { realpathSync } from "node:fs";
import path from "node:path";
import type { Compiler } from "webpack";

const NAME = "DecantSymbolicLinks";

/** Where webpack would look from, had it followed the links in the path of `issuer`. */
function realFolderOf(folder: string, issuer: string | undefined): string | undefined {
  try {
    const isOwn = issuer !== undefined && path.dirname(issuer) === folder;
    return isOwn ? path.dirname(realpathSync.native(issuer)) : realpathSync.native(folder);
  } catch {
    return undefined;
  }
}

/**
 * Has webpack's resolver leave the symbolic links in a file's path as they are, if `keeps` says so.
 * What such a file asks for is looked up from that path, and then from its real one.
 *
 * Not documented: the resolver's hook "existing-file", and `request.ignoreSymlinks`.
 */
export function keepSymbolicLinks(compiler: Compiler, keeps: (file: string) => boolean): void {
  compiler.resolverFactory.hooks.resolver.for("normal").tap(NAME, (resolver) => {
    resolver.getHook("existing-file").tapAsync({ name: NAME, stage: -1 }, (request, _, done) => {
      if (request.path && keeps(request.path)) request.ignoreSymlinks = true;
      done();
    });
    // A tap at the last stage runs only if no other has found the file.
    const start = resolver.getHook("resolve");
    start.tapAsync({ name: NAME, stage: Infinity }, (request, context, done) => {
      const { issuer } = (request.context ?? {}) as { issuer?: string };
      const real = request.path && realFolderOf(request.path, issuer);
      if (!real || real === request.path) return done();
      resolver.doResolve(start, { ...request, path: real }, "from the real path", context, done);
    });
  });
}
