import { oncePerWebpack, registerSerializer } from "@decant/core";
import type { Dependency } from "webpack";
import { type Extracted, identifierOf } from "./sheet-module";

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
      serialize: (dependency: CssDependency, { write }) => void write(dependency.extracted),
      deserialize: ({ read }) => new CssDependency(read() as Extracted),
    });
    return CssDependency;
  },
);
