import { nameInContext } from "@decant/core";
import type { Compiler } from "webpack";
import type { PageAnalysis } from "../analyze/page-analysis";
import type { BuiltSite } from "../build/built-site";
import { diagnose } from "../diagnostics";
import type { Page } from "../discover/site-graph";
import { hooksOf } from "../hooks";
import type { NamedFile } from "../name/name-template";
import type { PageInput } from "../name/page-input";
import { inputOf } from "../name/page-inputs";
import { namePage } from "../name/pages";
import { type Answers, RecordedOutput } from "../name/recorded-output";
import type { SiteOutput } from "../name/site-output";
import { type RenderedPage, renderPage } from "../render/render-page";

export interface FinishedPage extends RenderedPage {
  readonly page: Page;
  readonly input: PageInput;
  readonly output: NamedFile;
}

/** In watch mode, a page that is not built again keeps its analysis, and with it its entry here. */
const lastRendered = new WeakMap<PageAnalysis, { input: string; rendered: RenderedPage }>();

function renderIfChanged(analysis: PageAnalysis, input: PageInput): RenderedPage {
  const key = JSON.stringify(input);
  if (lastRendered.get(analysis)?.input !== key) {
    lastRendered.set(analysis, { input: key, rendered: renderPage(analysis, input) });
  }
  return lastRendered.get(analysis)!.rendered;
}

async function runHook(site: BuiltSite, page: Page, name: string, html: string): Promise<string> {
  const { compilation } = site;
  const { beforeEmit } = hooksOf(compilation);
  if (!beforeEmit.isUsed()) return html;
  const result = await beforeEmit.promise({ html, outputName: name, source: page.file });
  if (typeof result?.html === "string") return result.html;
  const at = { file: nameInContext(compilation.compiler.context, page.file) };
  compilation.errors.push(diagnose("DECANT_HOOK_RESULT", undefined, at));
  return html;
}

/** A page whose name has a content hash comes before those that link it. */
async function finishPages(site: BuiltSite, output: SiteOutput): Promise<FinishedPage[]> {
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
    const rendered = renderIfChanged(page.analysis, input);
    const html = await runHook(site, page, input.name, rendered.html);
    finished.set(page, { ...rendered, page, input, output: namePage(site, page, html) });
    return finished.get(page)!;
  };
  for (const page of graph.pages) await finish(page, []);
  return graph.pages.map((page) => finished.get(page)!);
}

const lastFinished = new WeakMap<
  Compiler,
  { pages: readonly Page[]; answers: Answers; finished: readonly FinishedPage[] }
>();

/** Renders and names every page. A rebuild that changes nothing that a page asks about skips that. */
export async function renderPages(
  site: BuiltSite,
  source: SiteOutput,
): Promise<readonly FinishedPage[]> {
  const { compilation, graph } = site;
  const { compiler, errors } = compilation;
  const recorded = new RecordedOutput(source);
  // A plugin may give other HTML for the same page.
  const isRepeatable = compiler.watchMode && !hooksOf(compilation).beforeEmit.isUsed();
  const last = isRepeatable ? lastFinished.get(compiler) : undefined;
  if (last?.pages === graph.pages && recorded.agreesWith(last.answers)) return last.finished;
  lastFinished.delete(compiler);
  const errorCount = errors.length;
  const finished = await finishPages(site, recorded.output);
  if (isRepeatable && errors.length === errorCount)
    lastFinished.set(compiler, { pages: graph.pages, answers: recorded.answers, finished });
  return finished;
}
