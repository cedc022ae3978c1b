import path from "node:path";
import {
  type Diagnostic,
  explainMissingFile,
  nameInContext,
  parseLocalUrl,
  reportMissingFile,
  UrlAssets,
} from "@decant/core";
import type { PageHole } from "../analyze/page-analysis";
import { diagnose } from "../diagnostics";
import { baseFolderOf } from "../discover/pages";
import {
  type DeadUrl,
  locationOf,
  type Page,
  type Target,
  type WebManifest,
} from "../discover/site-graph";
import { pathOfUrl } from "../resolve/resolver";
import { type BuiltSite, dependencyOf } from "../entries/built-site";

/** Reports what is wrong with a site's URLs. A fault in a partial is one, however many pages have it. */
class UrlProblems {
  private readonly reported = new Set<string>();

  constructor(private readonly site: BuiltSite) {}

  async ofHole(page: Page, hole: PageHole, target: Target): Promise<void> {
    const { compilation, graph } = this.site;
    const at = locationOf(page, hole);
    const dead = { url: hole.written, folder: baseFolderOf(graph.root, page), at };
    if (target.kind === "refused") {
      const { reason, remedy, option } = target.refusal;
      const url = at.written ?? hole.written;
      if (remedy) this.warn(diagnose("DECANT_NOT_PUBLISHED", { url, reason, remedy, option }, at));
    } else if (target.kind === "dead-link") {
      const problem = await explainMissingFile(compilation, dead, at);
      if (problem.code === "DECANT_FILE_CASE") this.report(problem, dead, true);
    } else if (target.kind === "missing") {
      const problem = await explainMissingFile(compilation, { ...dead, cause: target.cause }, at);
      this.report(problem, dead, hole.isOptional);
    } else {
      const problem = await UrlAssets.of(compilation).explain(
        dependencyOf(this.site, target)!,
        dead,
        at,
      );
      if (problem) this.report(problem, dead, hole.isOptional);
    }
  }

  /** Only a browser that installs the site asks for its images, so a missing one is a warning. */
  async ofManifest({ file, text, images }: WebManifest): Promise<void> {
    const { compilation, build } = this.site;
    const name = nameInContext(compilation.compiler.context, file);
    for (const [url, image] of images) {
      if (!("request" in image)) continue;
      const at = { file: name, text, offset: Math.max(0, text.indexOf(url)) };
      const dead = { url, folder: path.dirname(file), at };
      const problem = await UrlAssets.of(compilation).explain(build.assets.get(image)!, dead, at);
      if (problem) this.report(problem, dead, true);
    }
  }

  async ofDeadUrl(dead: DeadUrl): Promise<void> {
    this.report(await explainMissingFile(this.site.compilation, dead, dead.at), dead);
  }

  private report(problem: Diagnostic, { url, folder }: DeadUrl, isOptional = false): void {
    const { compilation, graph } = this.site;
    if (!this.isNew(problem)) return;
    const file = pathOfUrl(parseLocalUrl(url)?.path ?? url, folder, graph.root);
    // A file that exists and gives no URL is a fault of the config, which `missing` does not excuse.
    if (problem.code === "DECANT_URL_UNUSABLE" && !isOptional) compilation.errors.push(problem);
    else reportMissingFile(compilation, problem, { file, isOptional });
  }

  private warn(problem: Diagnostic): void {
    if (this.isNew(problem)) this.site.compilation.warnings.push(problem);
  }

  private isNew({ message }: Diagnostic): boolean {
    const isNew = !this.reported.has(message);
    this.reported.add(message);
    return isNew;
  }
}

/** Reports the URLs that lead to no published file, in the order of the pages and of their text. */
export async function reportMissingFiles(site: BuiltSite): Promise<void> {
  const { compilation, graph, mirror, build } = site;
  const assets = UrlAssets.of(compilation);
  const problems = new UrlProblems(site);
  const hasEveryAsset = [...build.assets.values()].every((asset) => assets.targetOf(asset));
  for (const page of graph.pages) {
    for (const [hole, target] of hasEveryAsset ? page.nonAssets : page.targets) {
      const dependency = dependencyOf(site, target);
      const hasFailed = dependency
        ? !assets.targetOf(dependency)
        : ["missing", "dead-link", "refused"].includes(target.kind);
      if (hasFailed) await problems.ofHole(page, hole, target);
    }
  }
  for (const manifest of graph.manifests) await problems.ofManifest(manifest);
  for (const dead of mirror?.deadUrls ?? []) await problems.ofDeadUrl(dead);
}
