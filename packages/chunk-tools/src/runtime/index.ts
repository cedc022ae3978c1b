import { addRuntimeCode } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { TWINS_ATTRIBUTE } from "../manifest/format";
import { adoptNonce, loadTwins } from "./browser/page";

/** Has each runtime that makes tags follow the server's: their nonce, and their direction. */
export function followServerTags(compilation: Compilation, tapName: string): void {
  const { RuntimeGlobals, RuntimeModule } = compilation.compiler.webpack;

  const addWhere = (requirements: string[], name: string, call: string): void => {
    const done = new WeakSet<Chunk>();
    const add = (chunk: Chunk): void => {
      if (done.has(chunk)) return;
      done.add(chunk);
      addRuntimeCode(compilation, chunk, {
        name,
        // After webpack has set its nonce to `undefined`, and before it starts to prefetch.
        stage: RuntimeModule.STAGE_ATTACH + 1,
        code: () => `if (typeof document !== "undefined") ${call};`,
      });
    };
    for (const requirement of requirements) {
      // Early, because webpack's own tap keeps later ones from running.
      compilation.hooks.runtimeRequirementInTree
        .for(requirement)
        .tap({ name: tapName, stage: -1 }, add);
    }
  };

  const { ensureChunkHandlers, loadScript, scriptNonce, require: webpack } = RuntimeGlobals;
  const makesTags = [ensureChunkHandlers, loadScript, scriptNonce];
  addWhere(makesTags, "page nonce", `(${adoptNonce})(${webpack})`);
  addWhere([ensureChunkHandlers], "rtl twins", `(${loadTwins})(${webpack}, "${TWINS_ATTRIBUTE}")`);
}
