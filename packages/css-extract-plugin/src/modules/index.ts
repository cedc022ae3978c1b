import { unescapeCss } from "@decant/core";
import type { Loader } from "../loader-options";
import type { LoaderInput } from "../read/read-sheet";
import type { Block, SheetExport, SheetImport } from "../sheet";
import { localIdentFor } from "./local-ident";
import { findLocalNames } from "./local-names";
import type { ModulesSettings } from "./settings";

/** What a CSS Module takes from other files and gives to them. */
export interface Scoped {
  imports: SheetImport[];
  exports: SheetExport[];
}

/** Makes a CSS Module's local names global, in `body`: by holes where that will do, else by postcss. */
export async function scope(
  loader: Loader,
  settings: ModulesSettings,
  body: Block,
  { meta }: LoaderInput,
): Promise<Scoped> {
  // `getLocalIdent` is owed a postcss node.
  const names = settings.mode === "local" && !settings.getLocalIdent && findLocalNames(body.text);
  if (!names) {
    const { scopeSheet } = require("./scope-sheet") as typeof import("./scope-sheet");
    return scopeSheet(loader, settings, body, meta?.ast);
  }
  const identOf = localIdentFor(loader, settings);
  const exports = new Map<string, SheetExport>();
  body.holes = names.map(({ start, end }) => {
    const name = body.text.slice(start, end);
    const text = identOf(name);
    exports.set(name, { name, value: [unescapeCss(text)] });
    return { kind: "text", start, end, text };
  });
  return { imports: [], exports: [...exports.values()] };
}
