import { ruleForStylesheet } from "@decant/core";
import type { NormalModule } from "webpack";
import type { BuiltSite } from "../entries/built-site";
import { diagnose } from "../diagnostics";
import { entriesOf, type EntryRequest, locationOf } from "../discover/site-graph";
import type { SiteOutput } from "../name/site-output";

/** Reports each link to a stylesheet that was built with no error, and still gave no CSS file. */
export function reportEmptyStylesheets(site: BuiltSite, output: SiteOutput): void {
  const { compilation, graph, build } = site;
  const ruleByRequest = new Map<EntryRequest, string>();
  for (const [request, { module }] of build.entries) {
    if (request.kind !== "stylesheet" || output.entry(request)!.own.stylesheets.length > 0)
      continue;
    if (module?.getNumberOfErrors() !== 0) continue;
    const loaders = (module as NormalModule).loaders?.map(({ loader }) => loader);
    ruleByRequest.set(request, ruleForStylesheet(request.file, loaders));
  }
  for (const page of ruleByRequest.size > 0 ? graph.pages : []) {
    for (const [hole, request] of entriesOf(page)) {
      const rule = ruleByRequest.get(request);
      if (rule === undefined) continue;
      const at = locationOf(page, hole);
      compilation.errors.push(diagnose("DECANT_NO_STYLESHEET", { url: hole.written, rule }, at));
    }
  }
}
