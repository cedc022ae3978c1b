import path from "node:path";
import {
  containAssetOf,
  explainMissingFile,
  exportsUrlByLoader,
  type LocalUrl,
  mayLeaveOutput,
  probe,
  type Probe,
  requestForUrl,
} from "@decant/core";
import type { LoaderContext } from "webpack";
import { filesOf } from "../files";
import { localUrlOf } from "../local-url";
import type { Settings } from "../options/settings";
import type { Reference } from "../scan/references";
import { surveyRules } from "./rule-survey";

/** How the module's code gets a file's URL. */
export interface Request {
  request: string;
  form: "new URL" | "require";
}

const RELATIVE = /^\.\.?\//;
const NOT_BARE = /^(?:\.\.?\/|[/~]|[a-z]:\/)/i;

/**
 * Turns a page's URLs into requests. It checks each one, because webpack would report a missing file
 * with its place in the generated code, and not in the page.
 */
export class Requests {
  private readonly known = new Map<string, Promise<Request | Error | undefined>>();

  constructor(
    private readonly loader: LoaderContext<unknown>,
    private readonly settings: Settings,
  ) {}

  /** A request for each reference; nothing for one that stays as written. */
  async of(text: string, references: readonly Reference[]): Promise<(Request | undefined)[]> {
    const { loader, settings } = this;
    const outcomes = await Promise.all(references.map((reference) => this.outcomeOf(reference)));
    for (const [index, cause] of outcomes.entries()) {
      if (!(cause instanceof Error)) continue;
      const { url, start, syntax } = references[index]!;
      const missing = { url, folder: loader.context, cause };
      const at = { file: settings.file, text, offset: start };
      const diagnostic = await explainMissingFile(loader._compilation!, missing, at);
      // html-loader does not read styles, so a build that passes with it must not fail on one.
      if (syntax === "html") loader.emitError(diagnostic);
      else loader.emitWarning(diagnostic);
    }
    return outcomes.map((outcome) => (outcome instanceof Error ? undefined : outcome));
  }

  private outcomeOf({
    url,
    attribute,
    syntax,
  }: Reference): Promise<Request | Error | undefined> | undefined {
    const { settings, known } = this;
    const local = localUrlOf(url, settings.root);
    if (syntax === "@import" || !(local || (syntax === "html" && this.takesRemote(url)))) return;
    if (!settings.acceptsUrl(attribute, url)) return;
    const key = syntax + url;
    if (!known.has(key)) {
      const remote: Request = { request: url.replace(/#[^]*/, ""), form: "new URL" };
      known.set(key, local ? this.locate(local, syntax !== "html") : Promise.resolve(remote));
    }
    return known.get(key);
  }

  private takesRemote(url: string): boolean {
    const compilation = this.loader._compilation;
    if (!compilation || /\{\{|\{%|<[%?]|\$\{/.test(url)) return false;
    if (/^https?:/i.test(url)) return Boolean(compilation.options.experiments.buildHttp);
    return (
      /^data:[^,]*,[^%]*(?:%[\da-f]{2}|$)/i.test(url) && surveyRules(compilation).takesDataUrls
    );
  }

  private async locate(url: LocalUrl, isOptional: boolean): Promise<Request | Error> {
    const { loader } = this;
    const compilation = loader._compilation;
    const isBare = !NOT_BARE.test(url.path);
    const relative = isBare ? { ...url, path: `./${url.path}` } : url;
    let request = requestForUrl(relative, loader.context);
    const form = this.settings.exportAs === "export default" ? "new URL" : "require";
    // thread-loader runs loaders with no compilation to ask.
    if (!compilation?.params) return { request, form };

    const file = path.join(loader.context, url.path);
    const isBeside =
      RELATIVE.test(relative.path) && (await filesOf(compilation).kindOf(file)) === "file";
    // A cached module has to be built again when the file goes, to say where it was named.
    if (isBeside && compilation.options.cache) loader.addDependency(file);
    const isSure = !surveyRules(compilation).hasUrlLoaders && !(isOptional && form === "require");
    if (isBeside && isSure && !mayLeaveOutput(compilation)) return { request, form };

    let found = await this.probe(request, form);
    if (found.error && isBare) {
      // An alias or a package, written with no "~".
      const bare = requestForUrl(url, loader.context);
      const foundBare = await this.probe(bare, form);
      if (!foundBare.error) [request, found] = [bare, foundBare];
    }
    if (found.error) return found.error;
    const { module } = found;
    const resolved = module?.resourceResolveData?.path;
    if (resolved) containAssetOf(loader, resolved);
    // Behind `new URL()`, webpack would emit file-loader's JavaScript as the file.
    if (module && exportsUrlByLoader(module)) return { request, form: "require" };
    const hasNoRule = module?.type.startsWith("javascript/") && module.loaders?.length === 0;
    return { request, form: isOptional && hasNoRule ? "new URL" : form };
  }

  private async probe(request: string, form: Request["form"]): Promise<Probe> {
    const { loader } = this;
    const category = form === "require" ? "commonjs" : "url";
    const asked = { request, context: loader.context, issuer: loader.resourcePath, category };
    const found = await probe(loader._compilation!, asked);
    for (const file of found.fileDependencies) loader.addDependency(file);
    for (const file of found.missingDependencies) loader.addMissingDependency(file);
    return found;
  }
}
