import type { SiteReport } from "@decant/core";
import type { Plan } from "../project/plan";
import { counted } from "./format";

const LISTED = 20;

/** One warning that lists the links which lead to no file. One in a partial counts once. */
export function deadLinkWarnings(report: SiteReport | undefined, plan: Plan): string[] {
  const links = (report?.pages ?? [])
    .flatMap(({ deadLinks }) => deadLinks)
    .filter(({ url }) => !plan.isAnswered(url.replace(/[?#].*/s, "")));
  const lines = [...new Set(links.map(({ file, line, url }) => `${file}:${line}: ${url}`))];
  if (lines.length === 0) return [];
  const more = lines.length > LISTED ? [`and ${lines.length - LISTED} more`] : [];
  return [
    `${counted(lines.length, "link")} will give a 404:\n  ${[...lines.slice(0, LISTED), ...more].join("\n  ")}\n\n` +
      'Correct each URL, or add its page. If a server answers there, say so with "proxy" or "fallback" in decant.config.json.',
  ];
}
