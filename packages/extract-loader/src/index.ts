import { extractText } from "@decant/core";
import type { LoaderContext } from "webpack";
import { refuseLargeSheet } from "./large-sheets";
import { type ExtractLoaderOptions, publicPathOption } from "./options";

/** Never called. `pitch` gives the result, by having webpack build the rest of the request itself. */
function extractLoader(content: string): string {
  return content;
}

extractLoader.pitch = function pitch(this: LoaderContext<unknown>, request: string): void {
  const publicPath = publicPathOption(this);
  refuseLargeSheet(this);
  const callback = this.async();
  extractText(this, request, { publicPath }).then(
    ({ text, map }) => callback(null, text, map as never),
    callback,
  );
};

declare namespace extractLoader {
  export type Options = ExtractLoaderOptions;
}

// Node finds the names for `import { … }` by reading the compiled file for an assignment like this.
exports.pitch = extractLoader.pitch;

export = extractLoader;
