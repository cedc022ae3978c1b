import { checkCssHeapCost, type CssImport, scanCss, type Span } from "@decant/core";
import type { Condition } from "../../css-module";
import { mergeHoles } from "../../render/holes";
import type { Block, Placement, TextHole } from "../../sheet";
import type { Loader } from "../options";
import { closeSheet, warnOfIgnoredImports } from "./close-sheet";
import { parseCondition } from "./import-condition";
import { shareableNamespaces } from "./namespaces";

// `@charset` and `@import` only count at the top of a file, so they are lifted out of each sheet.

const NON_ASCII = /[^\0-\x7f]/;
const LINE_END = /[ \t]*(?:\r\n?|\n)|/y;
const UTF8_RULE = /^@charset "[Uu][Tt][Ff]-8";$/;

/** Cuts a rule, and the line break after it. */
export function cut(text: string, { start, end }: Span): TextHole {
  LINE_END.lastIndex = end;
  LINE_END.test(text);
  return { kind: "text", start, end: Math.max(end, LINE_END.lastIndex), text: "" };
}

/**
 * The `@charset` rule that a sheet needs at the top of its output file, which is UTF-8. With
 * `declaresNonAscii` it needs one for any character beyond ASCII, even if it had none itself.
 */
export function charsetOf(
  text: string,
  [first]: Span[],
  declaresNonAscii: boolean,
): string | undefined {
  if (first && UTF8_RULE.test(text.slice(first.start, first.end))) {
    return text.slice(first.start, cut(text, first).end);
  }
  return (first || declaresNonAscii) && NON_ASCII.test(text) ? '@charset "UTF-8";\n' : undefined;
}

/** A block of its own for a rule that is lifted out of `body`. */
export function liftedBlock(body: Block, role: Block["role"], text: string): Block {
  return { id: body.id, variant: text, resource: body.resource, role, text, holes: [] };
}

/** `rule` has no conditions of its own. */
export function importBlock(body: Block, rule: string, condition?: Condition): Placement {
  return { block: liftedBlock(body, "import", rule), conditions: condition ? [condition] : [] };
}

export function fromCssLoader({ block, conditions }: Placement): Placement {
  return { block: { ...block, passesOtherSheets: true }, conditions };
}

/** An `@import` that stays for the browser. */
export function keptImport(body: Block, { start, targetEnd, conditions }: CssImport): Placement {
  return importBlock(body, `${body.text.slice(start, targetEnd)};`, parseCondition(conditions));
}

/** Does for the text that css-loader gives what css-loader leaves undone. */
export async function finishCssLoaderText(
  loader: Loader,
  given: Block,
  declaresNonAscii: boolean,
): Promise<{ body: Block; imports: Placement[]; warnings: string[] }> {
  const hasMark = given.text.startsWith("\uFEFF");
  const unmarked = hasMark ? { ...given, text: ` ${given.text.slice(1)}` } : given;
  const first = scanCss(unmarked.text);
  // A malformed import does no harm where it stands, and css-loader has warned of it.
  const dropped = first.dropped.filter(({ kind }) => kind !== "Malformed @import");
  const { body, scan, warnings } = await closeSheet(loader, unmarked, { ...first, dropped });
  const { text } = body;
  const { charsets } = scan;
  // An import with an empty URL stays where it stands too.
  const imports = scan.imports.filter(({ target }) => target.url.trim() !== "");
  if (scan.namespaces.length > 0) checkCssHeapCost(loader, text, ["references", "prefixes"]);
  const cuts = [...charsets, ...imports].map((rule) => cut(text, rule));
  if (hasMark) cuts.push({ kind: "text", start: 0, end: 1, text: "" });
  const ignored = await warnOfIgnoredImports(loader, body, { imports, nestedImports: [] });
  return {
    body: {
      ...body,
      holes: cuts.length > 0 ? mergeHoles(body.holes, cuts) : body.holes,
      charset: charsetOf(text, charsets, declaresNonAscii || hasMark),
      namespaces: shareableNamespaces(text, scan.namespaces),
    },
    imports: imports
      .filter((rule) => !rule.isMisplaced)
      .map((rule) => fromCssLoader(keptImport(body, rule))),
    warnings: [...warnings, ...ignored],
  };
}
