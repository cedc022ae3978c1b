import { checkCssHeapCost, unescapeCss } from "@decant/core";
import type { Block, SheetExport, TextHole } from "../../sheet";
import type { PostcssAst } from "../input";
import type { Loader } from "../options";
import { localIdentFor } from "./local-ident";
import { findLocalNames } from "./local-names";
import type { Scoped } from "./scoped";
import { type ModulesSettings, scopesOtherNames } from "./settings";

/** Makes a CSS Module's local names global: with a hole for each if that is all, else by postcss. */
export async function scope(
  loader: Loader,
  settings: ModulesSettings,
  body: Block,
  ast: PostcssAst | undefined,
): Promise<Scoped> {
  checkCssHeapCost(loader, body.text, ["references", "names"]);
  // css-loader passes `getLocalIdent` the name's postcss node, which only the slow path has.
  const needsTree =
    settings.mode !== "local" || settings.getLocalIdent || scopesOtherNames(settings);
  const names = !needsTree && findLocalNames(body.text);
  if (!names) {
    checkCssHeapCost(loader, body.text, ["references", "names", "nodes"]);
    const { scopeSheet } = require("./scope-sheet") as typeof import("./scope-sheet");
    return scopeSheet(loader, settings, body, ast);
  }
  const identOf = localIdentFor(loader, settings);
  const exports = new Map<string, SheetExport>();
  const holes = names.map(({ start, end }): TextHole => {
    const name = body.text.slice(start, end);
    const text = identOf(name);
    exports.set(name, { name, value: [unescapeCss(text)] });
    return { kind: "text", start, end, text };
  });
  return { body: { ...body, holes }, imports: [], exports: [...exports.values()] };
}
