import type { Compilation, Dependency } from "webpack";

type Factory = NonNullable<ReturnType<Compilation["dependencyFactories"]["get"]>>;

/** Makes the module for some dependencies that have the same request. */
export type CreateModule = Factory["create"];

/**
 * Teaches a compilation a class of dependency that leaves no code in the module that has it.
 *
 * Not documented: `compilation.dependencyFactories`, `compilation.dependencyTemplates` and
 * `NullDependency.Template`.
 */
export function registerDependency(
  compilation: Compilation,
  dependencyClass: new (...parameters: never[]) => Dependency,
  create: CreateModule,
): void {
  const { NullDependency } = compilation.compiler.webpack.dependencies;
  compilation.dependencyFactories.set(dependencyClass as never, { create });
  compilation.dependencyTemplates.set(dependencyClass as never, new NullDependency.Template());
}

type Template = NonNullable<ReturnType<Compilation["dependencyTemplates"]["get"]>>;

/** Teaches a compilation a class of dependency that names no module, and only changes code. */
export function registerCodeDependency(
  compilation: Compilation,
  dependencyClass: new (...parameters: never[]) => Dependency,
  apply: Template["apply"],
): void {
  compilation.dependencyTemplates.set(dependencyClass, { apply });
}
