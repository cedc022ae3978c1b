import type { Dependency } from "webpack";
import { oncePerWebpack, registerSerializer } from "../webpack/per-webpack";

export interface UrlDependency extends Dependency {
  request: string;
}

/**
 * A file that a page or a stylesheet names by URL. It goes through the rules as `new URL()` does.
 * It is weak: webpack builds the module but puts it in no chunk, so no script carries its URL.
 * `UrlAssets` emits it.
 */
export const urlDependencyClass = oncePerWebpack(
  (webpack): new (request: string) => UrlDependency => {
    class DecantUrlDependency extends webpack.dependencies.ModuleDependency {
      override weak = true;

      override get type(): string {
        return "decant url";
      }

      override get category(): string {
        return "url";
      }
    }

    registerSerializer(webpack, DecantUrlDependency, __filename, {
      serialize: (dependency: DecantUrlDependency, { write }) => void write(dependency.request),
      deserialize: ({ read }) => new DecantUrlDependency(read() as string),
    });
    return DecantUrlDependency;
  },
);
