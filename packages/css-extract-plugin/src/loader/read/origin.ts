import { withoutLinkedMark } from "../../linked-sheet";
import type { Block } from "../../sheet";
import type { Loader } from "../options";

const PARTIAL = /\.(?:s[ac]ss|less|styl|p?css)$/i;

/** The fields of a block that say where its text comes from. */
export function originOf(loader: Loader): Pick<Block, "id" | "resource" | "issuer" | "partials"> {
  const resource = loader.resourcePath;
  const partials = loader
    .getDependencies()
    .filter((file) => file !== resource && PARTIAL.test(file));
  return {
    id: withoutLinkedMark(loader.remainingRequest),
    resource,
    issuer: loader._module.matchResource?.replace(/\?.*/s, ""),
    partials: partials.length > 0 ? [...new Set(partials)] : undefined,
  };
}
