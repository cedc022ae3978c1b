import path from "node:path";
import { nameInContext } from "@decant/core";
import type { Compilation, Module } from "webpack";

/** A module's file. For the context module of `import("./pages/" + name)`, its folder. */
export function fileOfModule(module: Module): string | undefined {
  const isFolder = "resolveDependencies" in module;
  const file = isFolder ? module.context : module.nameForCondition();
  return file && path.isAbsolute(file) ? file : undefined;
}

/** A file as webpack's stats name it: "./src/routes.js", or "../shared/x.js". */
export function nameOfFile(context: string, file: string, paths: typeof path = path): string {
  const name = nameInContext(context, paths.resolve(context, file), paths);
  return name.startsWith("../") || paths.isAbsolute(name) ? name : `./${name}`;
}

/**
 * A module's name, with no loaders and no query. So the two modules of an imported stylesheet, its
 * extracted CSS and the JavaScript that exports its class names, have the same name.
 */
export function nameOfModule({ compiler, requestShortener }: Compilation, module: Module): string {
  const file = fileOfModule(module);
  return file ? nameOfFile(compiler.context, file) : module.readableIdentifier(requestShortener);
}
