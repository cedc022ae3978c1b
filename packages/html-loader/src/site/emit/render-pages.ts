import { nameInContext } from "@decant/core";
import type { PageAnalysis } from "../analyze/page-analysis";
import type { BuiltSite } from "../entries/built-site";
import { diagnose } from "../diagnostics";
import type { Page } from "../discover/site-graph";
import { hooksOf } from "../hooks";
import type { NamedFile } from "../name/name-template";
import type { PageInput } from "../name/page-input";
import { inputOf } from "../name/page-inputs";
import { namePage } from "../name/pages";
import type { SiteOutput } from "../name/site-output";
import { minifyWhiteSpace } from "../minify/white-space";
import type { Optimizer } from "../optimize";
import { followEditedCode } from "../render/csp-hashes";
import { type RenderedPage, renderPage } from "../render/render-page";

export interface FinishedPage extends RenderedPage {
  readonly page: Page;
  readonly input: PageInput;
  readonly output: NamedFile;
}

const PAGES_AT_ONCE = 32;

/** In watch mode, a page that is not built again keeps its analysis, and with it its entry here. */
const lastRendered = new WeakMap<PageAnalysis, { input: string; rendered: RenderedPage }>();

async function renderIfChanged(analysis: PageAnalysis, input: PageInput): Promise<RenderedPage> {
  const key = JSON.stringify(input);
  if (lastRendered.get(analysis)?.input !== key) {
    const rendered = renderPage(analysis, input);
    const html = await minifyWhiteSpace(analysis, rendered.html, input.preformatted);
    lastRendered.set(analysis, { input: key, rendered: { ...rendered, html } });
  }
  return lastRendered.get(analysis)!.rendered;
}

async function runHook(site: BuiltSite, page: Page, name: string, html: string): Promise<string> {
  const { compilation } = site;
  const { beforeEmit } = hooksOf(compilation);
  if (!beforeEmit.isUsed()) return html;
  const result = await beforeEmit.promise({ html, outputName: name, source: page.file });
  if (typeof result?.html === "string")
    return page.analysis.csp.hashes.length > 0 ? followEditedCode(html, result.html) : result.html;
  const at = { file: nameInContext(compilation.compiler.context, page.file) };
  compilation.errors.push(diagnose("DECANT_HOOK_RESULT", undefined, at));
  return html;
}

/** Renders and names every page. One whose name has a content hash comes before those that link it. */
export async function renderPages(
  site: BuiltSite,
  output: SiteOutput,
  optimizer?: Optimizer,
): Promise<FinishedPage[]> {
  const { compilation, graph } = site;
  const pageByFile = new Map(graph.pages.toReversed().map((page) => [page.file, page]));
  const finished = new Map<Page, FinishedPage>();

  /** `underWay` are the pages that wait for this name. */
  const nameOf = async (page: Page, underWay: Page[]): Promise<string> => {
    if (!underWay.includes(page)) return (await finish(page, underWay)).output.name;
    const cycle = [...underWay.slice(underWay.indexOf(page)), page];
    const files = cycle.map((step) => nameInContext(compilation.compiler.context, step.file));
    if (cycle.length > 2) compilation.errors.push(diagnose("DECANT_PAGE_CYCLE", { files }));
    return "";
  };
  const finish = async (page: Page, underWay: Page[]): Promise<FinishedPage> => {
    if (finished.has(page)) return finished.get(page)!;
    const linkedNames = new Map<string, string>();
    for (const target of page.nonAssets.values()) {
      if (target.kind !== "page" || linkedNames.has(target.file)) continue;
      const linked = pageByFile.get(target.file)!;
      const { name, hasHash } = output.page(linked);
      linkedNames.set(target.file, hasHash ? await nameOf(linked, [...underWay, page]) : name);
    }
    const input = inputOf(output, page, linkedNames);
    const rendered = await renderIfChanged(page.analysis, input);
    const optimized = await optimizer?.page(page, input.name, rendered.html);
    const html = await runHook(site, page, input.name, optimized ?? rendered.html);
    finished.set(page, { ...rendered, page, input, output: namePage(site, page, html) });
    return finished.get(page)!;
  };
  // Many pages at once keep every core encoding. Those with hashes in their names wait for each other.
  const isParallel = optimizer && !graph.pages.some((page) => output.page(page).hasHash);
  const waiting = graph.pages.values();
  const work = async (): Promise<void> => {
    for (const page of waiting) await finish(page, []);
  };
  await Promise.all(Array.from({ length: isParallel ? PAGES_AT_ONCE : 1 }, work));
  return graph.pages.map((page) => finished.get(page)!);
}
