import path from "node:path";
import {
  escapeUrl,
  fillHoles,
  getOrInsert,
  parseLocalUrl,
  scanCss,
  unsafeInCss,
} from "@decant/core";
import type { Sheet, SheetExport, ValueReference } from "../../sheet";
import type { LoadedSheets } from "./load-sheets";

/** A reference that leads nowhere, or back to itself. */
export class UnresolvedName extends Error {
  constructor(
    readonly sheet: Sheet,
    readonly reference: ValueReference,
    readonly isCycle: boolean,
  ) {
    super(reference.name);
  }
}

/** Follows `composes` and `@value` from sheet to sheet. */
export class Values {
  private readonly byName = new Map<Sheet, Map<string, SheetExport>>();
  private readonly resolved = new Map<SheetExport, string>();
  private readonly resolving = new Set<SheetExport>();

  constructor(private readonly graph: LoadedSheets) {}

  ofExport(sheet: Sheet, exported: SheetExport): string {
    let value = this.resolved.get(exported);
    if (value === undefined) {
      this.resolving.add(exported);
      value = exported.value
        .map((piece) => (typeof piece === "string" ? piece : this.ofReference(sheet, piece)))
        .join("");
      this.resolving.delete(exported);
      this.resolved.set(exported, value);
    }
    return value;
  }

  ofReference(sheet: Sheet, reference: ValueReference): string {
    const source = this.graph.get(reference.from)!;
    const exported = getOrInsert(
      this.byName,
      source,
      () => new Map(source.exports?.map((entry) => [entry.name, entry])),
    ).get(reference.name);
    // What css-loader's own code would print.
    if (!exported && sheet.input === "js") return "undefined";
    if (!exported || this.resolving.has(exported)) {
      throw new UnresolvedName(sheet, reference, exported !== undefined);
    }
    return rebaseUrls(this.ofExport(source, exported), source, sheet);
  }
}

/** A relative URL in a value means a file beside the sheet that defines the value. */
function rebaseUrls(value: string, from: Sheet, to: Sheet): string {
  if (!value.includes("(") || from.input !== "css" || to.input !== "css") return value;
  const way = path.relative(path.dirname(to.body!.resource), path.dirname(from.body!.resource));
  if (way === "") return value;
  const folder = way.split(path.sep).map(encodeURIComponent).join("/");
  return fillHoles(value, scanCss(value).urls, ({ url, start, end, quote }) => {
    if (!parseLocalUrl(url) || /^[/~]/.test(url)) return undefined;
    return `${escapeUrl(folder, unsafeInCss(quote))}/${value.slice(start, end)}`;
  });
}
