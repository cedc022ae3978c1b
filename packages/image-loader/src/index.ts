import { existsSync, readFileSync } from "node:fs";
import type { LoaderContext } from "webpack";
import { encoder } from "./encoder";
import { load } from "./load";

type Result = Promise<Buffer | string>;

function imageLoader(this: LoaderContext<unknown>, content: Buffer): Result {
  return load(this, () => content);
}

imageLoader.raw = true;

/** webpack would read a hundred photos at once. With no loader before it, this one reads each in its turn. */
imageLoader.pitch = function pitch(this: LoaderContext<unknown>): Result | undefined {
  const { loaders, loaderIndex, resourcePath } = this;
  if (loaderIndex < loaders.length - 1 || !existsSync(resourcePath)) return undefined;
  this.addDependency(resourcePath);
  return load(this, () => readFileSync(resourcePath));
};

// For HtmlEntryPlugin's `optimize`. It is no part of the package's public interface.
Object.defineProperty(imageLoader, Symbol.for("@decant/image-encoder"), { value: encoder });

// Node finds the names for `import { … }` by reading the compiled file for assignments like these.
exports.raw = imageLoader.raw;
exports.pitch = imageLoader.pitch;

export = imageLoader;
