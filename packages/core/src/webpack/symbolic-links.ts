import { realpathSync } from "node:fs";
import path from "node:path";
import type { Compiler } from "webpack";
import { addResolveFallback } from "./resolve-fallback";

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
  });
  addResolveFallback(compiler, ({ folder, issuer }) => {
    const real = realFolderOf(folder, issuer);
    return real && real !== folder ? { path: real } : undefined;
  });
}
