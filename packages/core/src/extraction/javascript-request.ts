import { requestWithType } from "../webpack/request-with-type";

/** A request that builds `request` (loaders and a resource) as a script to run at build time. */
export function asJavaScript(name: string, request: string): string {
  const importsLoader = require.resolve("./imports-loader");
  return requestWithType(name, "javascript/auto", `${importsLoader}!${request}`);
}
