import { diagnose } from "../diagnostics";
import { entriesOf, locationOf } from "../discover/site-graph";
import type { BuiltSite } from "../entries/built-site";

/** In development mode webpack wraps each module in `eval()`, unless `devtool` says otherwise. */
export function warnOfEvalUnderCsp({ compilation, graph }: BuiltSite): void {
  if (!String(compilation.options.devtool).includes("eval")) return;
  for (const page of graph.pages.filter(({ analysis }) => !analysis.csp.allowsEval)) {
    const [hole] = entriesOf(page).find(([, { kind }]) => kind !== "stylesheet") ?? [];
    if (!hole) continue;
    compilation.warnings.push(diagnose("DECANT_EVAL_BLOCKED", undefined, locationOf(page, hole)));
    return;
  }
}
