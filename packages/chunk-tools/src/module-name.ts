import path from "node:path";
import { nameInContext } from "@decant/core";
import type { Compilation, Module } from "webpack";

/** The file of a module, or the folder of one that stands for an import by expression. */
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

/** With no loaders and no query, so a stylesheet and the script that stands for it are one name. */
export function nameOfModule({ compiler, requestShortener }: Compilation, module: Module): string {
  const file = fileOfModule(module);
  return file ? nameOfFile(compiler.context, file) : module.readableIdentifier(requestShortener);
}
