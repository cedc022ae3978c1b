import fs from "node:fs";
import type { CheckResult } from "./result";
import type { Site } from "./site";

/** A site with more pages than this is sampled, with no more than this. */
const MOST_PAGES = 300;
const OF_EACH_TEMPLATE = 5;

const FRAME_TAG =
  /<(?:link|script|body|header|nav|main|aside|article|footer|form|table|video|canvas|iframe)\b[^<>]{0,500}>/gi;

/** Pages of one template have the same sheets, scripts and large parts, whatever their text. */
function templateOf(html: string): string {
  const marks = (html.match(FRAME_TAG) ?? []).map((tag) => {
    const name = /\w+/.exec(tag)![0];
    const file = /[\w.-]{1,99}\.(?:css|m?js)\b/.exec(tag)?.[0];
    return `${name} ${file ?? /class=["']?([a-z]*)/i.exec(tag)?.[1] ?? ""}`;
  });
  return [...new Set(marks)].sort().join();
}

/** Of each template the smallest page, the largest and some between. The commonest come first. */
export function sampleOf(
  pages: string[],
  source: Site,
): Pick<CheckResult, "sample"> & { taken: string[] } {
  if (pages.length <= MOST_PAGES) return { taken: pages };
  const templates = new Map<string, { page: string; size: number }[]>();
  for (const page of pages) {
    const html = fs.readFileSync(source.fileOf(page)!, "latin1");
    const template = templateOf(html);
    if (!templates.has(template)) templates.set(template, []);
    templates.get(template)!.push({ page, size: html.length });
  }
  const groups = [...templates.values()].sort((a, b) => b.length - a.length);
  for (const group of groups) group.sort((a, b) => b.size - a.size);
  const taken = new Set<string>(pages.filter((page) => page === "index.html"));
  for (let round = 0; round < OF_EACH_TEMPLATE; round++) {
    for (const group of groups) {
      const index = Math.round((round * (group.length - 1)) / (OF_EACH_TEMPLATE - 1));
      if (taken.size < MOST_PAGES) taken.add(group[index]!.page);
    }
  }
  const templatesTaken = groups.filter((group) => group.some(({ page }) => taken.has(page))).length;
  return {
    taken: pages.filter((page) => taken.has(page)),
    sample: { pages: pages.length, templates: groups.length, templatesTaken },
  };
}
