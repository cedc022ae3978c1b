import { type CssImport, type CssScan, scanCss, type Span } from "@decant/core";
import type { Condition } from "../css-module";
import type { Block, Placement, TextHole } from "../sheet";
import { parseCondition } from "./import-condition";

// `@charset` and `@import` only count at the top of a file, so they are lifted out of each sheet.

const NON_ASCII = /[^\0-\x7f]/;
const LINE_END = /[ \t]*(?:\r\n?|\n)|/y;
const UTF8_RULE = /^@charset "utf-8";$/i;

/** Cuts a rule, and the line break after it. */
export function cut(text: string, { start, end }: Span): TextHole {
  LINE_END.lastIndex = end;
  LINE_END.test(text);
  return { kind: "text", start, end: Math.max(end, LINE_END.lastIndex), text: "" };
}

/** Notes on the block whether its output file has to say that it is UTF-8, and gives the cuts. */
export function liftCharset(block: Block, charsets: Span[], declaresNonAscii: boolean): TextHole[] {
  const { text } = block;
  const cuts = charsets.map((rule) => cut(text, rule));
  const [first] = charsets;
  const written = first ? text.slice(first.start, first.end) : "";
  if (UTF8_RULE.test(written) && written.startsWith("@charset")) {
    block.charset = text.slice(cuts[0]!.start, cuts[0]!.end);
  } else if ((first || declaresNonAscii) && NON_ASCII.test(text)) {
    block.charset = '@charset "UTF-8";\n';
  }
  return cuts;
}

/** A block of its own for a rule that is lifted out of `body`. */
export function liftedBlock(body: Block, role: Block["role"], text: string): Block {
  return { id: body.id, variant: text, resource: body.resource, role, text, holes: [] };
}

/** `rule` has no conditions of its own. */
export function importBlock(body: Block, rule: string, condition?: Condition): Placement {
  return { block: liftedBlock(body, "import", rule), conditions: condition ? [condition] : [] };
}

/** An `@import` that stays for the browser. */
export function keptImport(body: Block, { start, end, conditions }: CssImport): Placement {
  const rule = body.text.slice(start, end).replace(/;$/, "").trimEnd();
  const bare = rule.slice(0, rule.length - conditions.length).trimEnd();
  return importBlock(body, `${bare};`, parseCondition(conditions));
}

/** Sets a block's holes from several lists. Of two that overlap, the outer one stays. */
export function setHoles(block: Block, ...lists: Block["holes"][]): void {
  let position = 0;
  block.holes = lists
    .flat()
    .sort((a, b) => a.start - b.start)
    .filter(({ start, end }) => start >= position && (position = end) >= 0);
}

/** Lifts what css-loader has left in a sheet's text. */
export function liftLeftoverRules(body: Block, declaresNonAscii: boolean): Placement[] {
  const { text } = body;
  const { charsets, imports }: Pick<CssScan, "charsets" | "imports"> = /@charset|@import/i.test(
    text,
  )
    ? scanCss(text)
    : { charsets: [], imports: [] };
  const cuts = liftCharset(body, charsets, declaresNonAscii);
  if (text.startsWith("\uFEFF")) cuts.push({ kind: "text", start: 0, end: 1, text: "" });
  const importCuts = imports.map((rule) => cut(text, rule));
  if (cuts.length + importCuts.length > 0) setHoles(body, body.holes, cuts, importCuts);
  return imports.map((rule) => keptImport(body, rule));
}
