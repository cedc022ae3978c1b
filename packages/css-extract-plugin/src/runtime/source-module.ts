import { oncePerWebpack } from "@decant/core";
import type { RuntimeModule } from "webpack";

type SourceModuleClass = new (name: string, stage: number, source: () => string) => RuntimeModule;

/** A runtime module for pages. In a worker or on a server its code does nothing. */
export const sourceModuleClass = oncePerWebpack(
  (webpack): SourceModuleClass =>
    class CssRuntimeModule extends webpack.RuntimeModule {
      constructor(
        name: string,
        stage: number,
        private readonly pageSource: () => string,
      ) {
        super(name, stage);
      }

      override generate(): string {
        const { Template } = webpack;
        return `if (typeof document !== "undefined") {\n${Template.indent(this.pageSource())}\n}`;
      }
    },
);
