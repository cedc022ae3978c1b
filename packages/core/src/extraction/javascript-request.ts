/**
 * A request for `request`'s loaders and resource alone, as a script, whatever `type` the rules give
 * the file. `name` is the file that loaders see it as.
 * https://webpack.js.org/api/loaders/#inline-matchresource
 */
export function asJavaScript(name: string, request: string): string {
  const importsLoader = require.resolve("./imports-loader");
  return `${name.replaceAll("!", "%21")}.webpack[javascript/auto]!=!!!${importsLoader}!${request}`;
}
