import type { Compiler } from "webpack";
import { diagnose } from "./diagnostics";

const said = new WeakMap<Compiler, Set<string>>();

/** Says once, in the terminal, what a development server goes without. A warning would cover the page. */
export function reportUnattachedServer(compiler: Compiler, loss: string): void {
  if (said.get(compiler)?.has(loss)) return;
  said.set(compiler, (said.get(compiler) ?? new Set<string>()).add(loss));
  const { message } = diagnose("DECANT_SERVER_NOT_ATTACHED", { loss });
  compiler.getInfrastructureLogger("Decant").warn(message);
}
