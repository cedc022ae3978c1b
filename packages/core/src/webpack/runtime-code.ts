import type { Chunk, Compilation, RuntimeModule } from "webpack";
import { oncePerWebpack } from "./per-webpack";

interface RuntimeCode {
  name: string;
  /** One of `RuntimeModule`'s stages. */
  stage?: number;
  /** Whether the code holds hashes that are worked out last: the build's, or an entry's. */
  fullHash?: boolean;
  /** Called once chunks have their ids. */
  code(): string;
}

const moduleClass = oncePerWebpack(
  (webpack): new (runtime: RuntimeCode) => RuntimeModule =>
    class DecantRuntimeModule extends webpack.RuntimeModule {
      constructor(private readonly runtime: RuntimeCode) {
        super(runtime.name, runtime.stage);
        this.fullHash = runtime.fullHash ?? false;
      }

      override generate(): string {
        return this.runtime.code();
      }
    },
);

/** Adds code to the runtime in `chunk`. */
export function addRuntimeCode(compilation: Compilation, chunk: Chunk, runtime: RuntimeCode): void {
  compilation.addRuntimeModule(chunk, new (moduleClass(compilation.compiler.webpack))(runtime));
}
