import { oncePerWebpack, registerSerializer } from "@decant/core";
import type { Compilation, Dependency } from "webpack";
import { fromStorable, type Storable, toStorable } from "../storable";
import { type Extracted, identifierOf } from "./sheet-module";

// This file and unused-names.ts are all that the loader knows of the plugin.

const extracting = new WeakSet<Compilation>();

/** Notes that something in this compilation takes the dependencies below. */
export function allowExtraction(compilation: Compilation): void {
  extracting.add(compilation);
}

export function allowsExtraction(compilation: Compilation): boolean {
  return extracting.has(compilation);
}

export interface SheetDependency extends Dependency {
  readonly extracted: Extracted;
}

/** From a stylesheet's JavaScript module to one block of its CSS. */
export const sheetDependencyClass = oncePerWebpack(
  (webpack): new (extracted: Extracted) => SheetDependency => {
    class CssDependency extends webpack.Dependency {
      constructor(readonly extracted: Extracted) {
        super();
      }

      override get type(): string {
        return "decant css";
      }

      override getResourceIdentifier(): string {
        return identifierOf(this.extracted);
      }

      /** The CSS stays in the chunk even where the script that stands for it is dropped. */
      override getModuleEvaluationSideEffectsState(): ReturnType<
        Dependency["getModuleEvaluationSideEffectsState"]
      > {
        return webpack.ModuleGraphConnection.TRANSITIVE_ONLY;
      }
    }

    registerSerializer(webpack, CssDependency, __filename, {
      serialize: (dependency: CssDependency, { write }) =>
        void write(toStorable(dependency.extracted)),
      deserialize: ({ read }) => new CssDependency(fromStorable(read() as Storable<Extracted>)),
    });
    return CssDependency;
  },
);
