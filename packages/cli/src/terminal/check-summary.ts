import type { CheckResult, PageResult } from "@decant/check";
import { shownSize } from "@decant/core";
import { counted, shownTable } from "./format";

const LISTED_PAGES = 30;

function costTable(pages: PageResult[], limit: number): string[] {
  const time = (lcp?: number): string => (lcp === undefined ? "none" : `${lcp} ms`);
  const rows = pages.flatMap(({ page, costs: { phone } }) => {
    if (!phone) return [];
    const { source, output } = phone;
    return [
      [page, shownSize(source.bytes), shownSize(output.bytes), time(source.lcp), time(output.lcp)],
    ];
  });
  if (rows.length === 0) return [];
  const heading = ["On a phone", "Bytes before", "after", "Largest paint before", "after"];
  const more =
    rows.length > limit
      ? [`and ${counted(rows.length - limit, "more page")}, which --verbose lists`]
      : [];
  return [...shownTable([heading, ...rows.slice(0, limit)]), ...more];
}

function pageLines({ page, findings, unlisted, skipped }: PageResult): string[] {
  const lines = findings.flatMap(({ selector, message, devices, file, remedy }, index) => {
    const where = devices.length === 1 ? ` (on a ${devices[0]})` : "";
    const line = `  ${selector ? `${selector}: ` : ""}${message}${where}`;
    // Findings in a row with one cause share its lines.
    return findings[index + 1]?.remedy === remedy
      ? [line]
      : [line, `    Likely file: ${file}. ${remedy}`];
  });
  if (unlisted > 0) lines.push(`  and ${unlisted} more`);
  if (skipped) lines.push(`  Skipped. ${skipped}`);
  return lines.length > 0 ? ["", page, ...lines] : [];
}

function conclusion({ ok, pages, browser }: CheckResult): string {
  const differing = pages.filter(({ findings }) => findings.length > 0).length;
  const compared = pages.filter(({ skipped }) => !skipped).length;
  if (ok)
    return `No difference in ${counted(compared, "page")}, on a phone and a desktop, in ${browser}.`;
  if (differing === 0) return "No page could be compared.";
  return `${differing} of ${counted(pages.length, "page")} ${differing === 1 ? "differs" : "differ"} from the source.`;
}

export function checkSummaryOf(result: CheckResult, verbose: boolean): string {
  const { pages, sample } = result;
  const sampled =
    sample &&
    `This is a sample of the site's ${sample.pages} pages, from ${sample.templatesTaken} of its ${counted(sample.templates, "template")}. Choose others with --pages, or all with --pages "**".`;
  const lines = [
    ...costTable(pages, verbose ? Infinity : LISTED_PAGES),
    ...pages.flatMap(pageLines),
    ...["", ...(sampled ? [sampled] : []), conclusion(result)],
  ];
  // A site's text must not steer the terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, " ")).join("\n");
}
