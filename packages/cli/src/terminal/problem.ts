import type { Module, WebpackError } from "webpack";

/** What a tool has thrown, with the fields by which the command tells one fault from another. */
interface Cause extends Error {
  /** From Decant's diagnostics, and from Node. */
  code?: string;
  option?: string;
  /** From esbuild. */
  errors?: { text: string; location?: { file: string; line: number; column: number } }[];
  /** From Sass. */
  span?: { text: string };
  cause?: Cause;
}

/** An entry of `compilation.errors` or `warnings`. webpack wraps what a loader or a parser reports. */
export type Problem = WebpackError & Cause & { error?: Cause; warning?: Cause };

export const causeOf = (problem: Problem): Cause => problem.error ?? problem.warning ?? problem;

/** A diagnostic that was kept with a module has lost its fields, but its text starts with its code. */
export const isDiagnostic = (cause: Cause): boolean => /^DECANT_/.test(cause.code ?? cause.message);

/** The request that a "ModuleNotFoundError" is about. */
export function requestOf({ module, loc }: Problem): string | undefined {
  const blocks: Pick<Module, "blocks" | "dependencies">[] = module ? [module] : [];
  for (const { blocks: inner, dependencies } of blocks) {
    for (const dependency of dependencies) {
      const isAtPlace = JSON.stringify(dependency.loc) === JSON.stringify(loc);
      if (isAtPlace && "request" in dependency) return String(dependency.request);
    }
    blocks.push(...inner);
  }
  return undefined;
}
