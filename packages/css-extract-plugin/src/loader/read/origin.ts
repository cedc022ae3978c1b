import { isStylesheet, withoutLinkedMark } from "@decant/core";
import type { Block } from "../../sheet";
import type { Loader } from "../options";

/** The fields of a block that say where its text comes from. */
export function originOf(loader: Loader): Pick<Block, "id" | "resource" | "issuer" | "partials"> {
  const resource = loader.resourcePath;
  const partials = loader
    .getDependencies()
    .filter((file) => file !== resource && isStylesheet(file));
  return {
    id: withoutLinkedMark(loader.remainingRequest),
    resource,
    issuer: loader._module.matchResource?.replace(/\?.*/s, ""),
    partials: partials.length > 0 ? [...new Set(partials)] : undefined,
  };
}
