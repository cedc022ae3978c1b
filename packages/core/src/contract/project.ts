import type { Compilation } from "webpack";
import type { Span } from "../text";

/** What the command's ProjectPlugin has read from a project, for the code that no rule sees. */
export interface Project {
  /** The values of `%PUBLIC_NAME%` and its like. `VARIABLES_VALUE` changes whenever they do. */
  readonly variables: ReadonlyMap<string, string>;
  /** Whether a module that a browser could load means something else to the build. */
  needsBundler(code: string): Promise<boolean>;
  /** Points a script's URLs of TypeScript workers at their compiled files, and has those built. */
  workerEdits(
    compilation: Compilation,
    code: string,
    file: string,
  ): (Span & { replacement: string })[];
  /** A script that joins no bundle, in the syntax that the project's browsers read. */
  lower(code: string): Promise<string>;
}

export const VARIABLES_VALUE = "decant/variables";
