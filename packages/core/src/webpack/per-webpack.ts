import type { Compiler } from "webpack";
import { memoizeWeakly } from "../memoize";

export type Webpack = Compiler["webpack"];

/** A class that extends one of webpack's is defined once for each copy of webpack that we meet. */
export const oncePerWebpack = <Value>(define: (webpack: Webpack) => Value): typeof define =>
  memoizeWeakly(define);

type Serializer = Parameters<Webpack["util"]["serialization"]["register"]>[3];

/**
 * Lets webpack's cache store instances of a class. `file` is the `__filename` that defines it: with
 * the version, it keeps an entry that another release wrote from being read as ours.
 */
export function registerSerializer(
  webpack: Webpack,
  constructor: new (...parameters: never[]) => object,
  file: string,
  serializer: Serializer,
): void {
  const { version } = require("../../package.json") as { version: string };
  const { serialization } = webpack.util;
  serialization.register(constructor, file, `${constructor.name}@${version}`, serializer);
}
