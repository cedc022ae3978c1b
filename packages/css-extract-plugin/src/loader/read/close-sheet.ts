import { closeCss, type CssScan, scanCss, type Span } from "@decant/core";
import { diagnose } from "../../diagnostics";
import { locateOffset } from "../../locate";
import type { Block } from "../../sheet";
import { hasEarlierLoaders } from "../input";
import type { Loader } from "../options";

const MOST_WARNINGS = 10;

export interface ScannedBlock {
  body: Block;
  scan: CssScan;
  warnings: string[];
}

/**
 * Makes a sheet safe to join with others: closes what it leaves open, as a browser does at the end
 * of a file, and blanks the rules that a browser drops. Offsets hold, and so do source maps.
 */
export async function closeSheet(
  loader: Loader,
  body: Block,
  scan: CssScan,
): Promise<ScannedBlock> {
  const { text } = body;
  if (scan.closing === "" && scan.dropped.length + scan.commentMarks.length === 0) {
    return { body, scan, warnings: [] };
  }
  const warnings: string[] = [];
  for (const { kind, offset } of scan.dropped.slice(0, MOST_WARNINGS)) {
    const at = await locateOffset(loader._compilation, body, offset);
    const diagnostic =
      kind === "Malformed @import"
        ? diagnose("DECANT_CSS_IMPORT_IGNORED", { reason: "malformed" }, at)
        : diagnose("DECANT_CSS_RULE_DROPPED", { kind }, at);
    warnings.push(diagnostic.message);
  }
  const problem = scan.problem ?? unendedRule(loader, text, scan);
  if (problem) {
    const at = await locateOffset(loader._compilation, body, problem.offset);
    warnings.push(diagnose("DECANT_CSS_UNCLOSED", problem, at).message);
  }
  const closed = closeCss(text, scan);
  const holes = holesOutside(scan.dropped, body.holes);
  return { body: { ...body, text: closed, holes }, scan: scanCss(closed), warnings };
}

/** An at-rule that lacks only its semicolon. That is usual for an import, and in Sass's output. */
function unendedRule(
  loader: Loader,
  text: string,
  { closing, imports, dropped }: CssScan,
): { kind: string; offset: number } | undefined {
  const isLast = (rule: Span | undefined): boolean => rule?.end === text.length;
  if (!closing || isLast(imports.at(-1)) || isLast(dropped.at(-1))) return undefined;
  if (hasEarlierLoaders(loader)) return undefined;
  return { kind: "Unclosed at-rule", offset: text.lastIndexOf("@") };
}

/** Both lists are in order. */
function holesOutside(rules: Span[], holes: Block["holes"]): Block["holes"] {
  let index = 0;
  return holes.filter(({ start }) => {
    while (index < rules.length && rules[index]!.end <= start) index++;
    return start < (rules[index]?.start ?? Infinity);
  });
}

/** Warns of the imports that are well formed, but stand where a browser does not load them. */
export function warnOfIgnoredImports(
  loader: Loader,
  body: Block,
  { imports, nestedImports }: Pick<CssScan, "imports" | "nestedImports">,
): Promise<string[]> {
  const ignored = [
    ...imports.flatMap(({ start, isMisplaced }) =>
      isMisplaced ? { start, reason: "late" as const } : [],
    ),
    ...nestedImports.map((start) => ({ start, reason: "nested" as const })),
  ];
  const warnings = ignored.slice(0, MOST_WARNINGS).map(async ({ start, reason }) => {
    const at = await locateOffset(loader._compilation, body, start);
    return diagnose("DECANT_CSS_IMPORT_IGNORED", { reason }, at).message;
  });
  return Promise.all(warnings);
}
