/**
 * A request for `request`'s own loaders and resource, as a module of this type, whatever loaders
 * and `type` the rules give the file. `name` is the file that loaders see it as.
 * https://webpack.js.org/api/loaders/#inline-matchresource
 *
 * Not documented: the suffix `.webpack[type]`. With "!!" alone, webpack 5.76 still takes the `type`
 * of the rules.
 */
export function requestWithType(name: string, type: string, request: string): string {
  return `${name.replaceAll("!", "%21")}.webpack[${type}]!=!!!${request}`;
}
