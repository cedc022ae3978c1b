import { cssStatements } from "@decant/core";
import type { CssModule } from "../../../css-module";
import type { SheetModule } from "../../sheet-module";
import type { Footprint } from "../conflicts/footprint";

interface Footprints {
  version: string;
  whole?: Footprint;
  firstRule?: Footprint;
}

/** Watch mode keeps its modules, so a rebuild parses only the sheets that changed. */
const cache = new WeakMap<CssModule, Footprints>();

function cachedFor(sheet: CssModule, relatedOnly: boolean): Footprints {
  const version = `${(sheet as SheetModule).extracted.fingerprint} ${relatedOnly}`;
  if (cache.get(sheet)?.version !== version) cache.set(sheet, { version });
  return cache.get(sheet)!;
}

/** It brings in postcss, which most builds never need. */
function footprintClass(): typeof Footprint {
  return (require("../conflicts/footprint") as typeof import("../conflicts/footprint")).Footprint;
}

export function emptyFootprint(): Footprint {
  return new (footprintClass())();
}

export function footprintOf(sheet: CssModule, relatedOnly: boolean): Footprint {
  const cached = cachedFor(sheet, relatedOnly);
  cached.whole ??= footprintClass().of(sheet, relatedOnly);
  return cached.whole;
}

export function footprintOfFirstRule(sheet: CssModule, relatedOnly: boolean): Footprint {
  const cached = cachedFor(sheet, relatedOnly);
  if (!cached.firstRule) {
    const { text, resource, conditions } = sheet;
    const [first] = cssStatements(text);
    const start = { text: text.slice(0, first?.end), resource, conditions };
    const isWhole = start.text.length >= text.trimEnd().length;
    cached.firstRule = isWhole
      ? footprintOf(sheet, relatedOnly)
      : footprintClass().of(start as CssModule, relatedOnly);
  }
  return cached.firstRule;
}
