import type { LoaderDefinitionFunction } from "webpack";
import { NO_MODULE_SYSTEM } from "./no-module-system";

/** Hides CommonJS and AMD from a script. */
const libraryGlobalsLoader: LoaderDefinitionFunction = function (code, map) {
  this.callback(null, code + NO_MODULE_SYSTEM, map);
};

export = libraryGlobalsLoader;
