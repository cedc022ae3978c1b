import { hasFile } from "../project/files";
import { siteInside } from "../project/layout";
import type { Plan } from "../project/plan";
import { shownPath } from "./format";

/** Says which folders were taken for the site, since the command finds them by itself. */
export function showHeading(verb: string, plan: Plan, cwd: string): void {
  const { folder, ordinaryBecauseOf } = plan.public;
  const site = plan.site === cwd ? "the current folder" : shownPath(plan.site, cwd);
  console.error(`${verb} ${site}${folder ? `, with ${shownPath(folder, cwd)}/ at its root` : ""}`);
  const hasIndex = (root = plan.site): boolean =>
    hasFile(root, "index.html") || hasFile(root, "index.htm");
  if (!hasIndex() && !hasIndex(folder)) {
    const inside = siteInside(plan.site);
    const hint = inside ? ` If the site is ${shownPath(inside, cwd)}, name that folder.` : "";
    console.error(`It has no index.html, so the site's own address will show no page.${hint}`);
  }
  if (ordinaryBecauseOf) {
    console.error(
      `The files of public/ stay under /public/, because ${ordinaryBecauseOf} has "public/" in a URL.`,
    );
  }
}
