import { oncePerWebpack, registerCodeDependency, registerSerializer } from "@decant/core";
import type { Compilation, Dependency } from "webpack";

/** A CSS Module's variables: the export that each one holds, and the code that declares it. */
export type Variables = [name: string, declarator: string][];

export const declarationOf = (variables: Variables): string =>
  variables.length > 0 ? `var ${variables.map(([, code]) => code).join(", ")};\n` : "";

/**
 * Stands for the declaration at the start of a CSS Module's script. Most classes are named by no
 * script, and webpack would join and minify the variables of all of them before it drops those.
 */
export const variablesDependencyClass = oncePerWebpack(
  (webpack): new (variables: Variables) => Dependency & { variables: Variables } => {
    class VariablesDependency extends webpack.dependencies.NullDependency {
      constructor(readonly variables: Variables) {
        super();
      }
    }
    registerSerializer(webpack, VariablesDependency, __filename, {
      serialize: ({ variables }: VariablesDependency, { write }) => void write(variables),
      deserialize: ({ read }) => new VariablesDependency(read() as Variables),
    });
    return VariablesDependency;
  },
);

/** Writes only the variables of the exports that are used. */
export function dropUnusedNames(compilation: Compilation): void {
  const VariablesDependency = variablesDependencyClass(compilation.compiler.webpack);
  registerCodeDependency(compilation, VariablesDependency, (dependency, source, context) => {
    const { module, moduleGraph, runtime } = context;
    const { variables } = dependency as InstanceType<typeof VariablesDependency>;
    const declaration = declarationOf(variables);
    // Another loader may have rewritten the script.
    if (!String(source.original().source()).startsWith(declaration)) return;
    const exportsInfo = moduleGraph.getExportsInfo(module);
    const used = variables.filter(([name]) => exportsInfo.getUsedName(name, runtime) !== false);
    if (used.length < variables.length) {
      source.replace(0, declaration.length - 1, declarationOf(used));
    }
  });
}
