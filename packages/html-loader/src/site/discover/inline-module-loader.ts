import type { LoaderContext } from "webpack";

/** Gives the code of an inline module, which its request carries. The resource is the page. */
function inlineModuleLoader(this: LoaderContext<unknown>): string {
  const [line, column, code = ""] = String(this.query).slice(1).split(",");
  // So that a position in the module is the same position in the page.
  const margin = "\n".repeat(Number(line) - 1) + " ".repeat(Math.min(Number(column) - 1, 1000));
  return margin + Buffer.from(code, "base64url").toString();
}

export = inlineModuleLoader;
