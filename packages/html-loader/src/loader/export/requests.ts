import path from "node:path";
import {
  containAssetOf,
  explainMissingFileTo,
  getOrInsert,
  isStylesheet,
  isUrlLoader,
  type LocalUrl,
  mayLeaveOutput,
  requestForUrl,
} from "@decant/core";
import type { Compilation, LoaderContext } from "webpack";
import { locationIn } from "../../html/origins";
import type { WrittenUrl } from "../../html/references";
import { filesOf } from "../../input-files";
import { localUrlOf } from "../local-url";
import type { Settings } from "../options/settings";
import { isPlaceholder } from "../placeholder";
import type { HtmlSource } from "../read-html";
import { reportOnce } from "../report";
import { byRules, type Category, compilationOf, lookUp } from "./look-up";
import { givesUrl, guardFor, type Place, type Request, requestFor } from "./request-for";
import { surveyRules } from "./rule-survey";

/** An error for a file that is missing; nothing for a URL that stays as written. */
type Outcome = Request | Error | undefined;

/** Only a look-up can find that a file is missing. */
type Pending = Request | Promise<Outcome> | undefined;

const isSettled = (outcome: Pending): outcome is Request | undefined =>
  !(outcome instanceof Promise);

const NOT_BARE = /^(?:\.\.?\/|[/~]|[a-z]:\/)/i;
const RELATIVE = /^\.\.?\//;
const TEMPLATE_SYNTAX = /\{\{|\{%|<[%?]|\$\{/;
const WELL_FORMED_DATA_URL = /^data:[^,]*,[^%]*(?:%[\da-f]{2}|$)/i;

/** The URLs that are known to name a file that exists and needs no look-up, as most do. */
type PlainFiles = Map<string, { target: Request; file: string }>;

const plainFilesByBuild = new WeakMap<object, Map<string, PlainFiles>>();

/** Pages in one folder name the same files, so those with the same `key` share what they learn. */
function plainFilesOf(build: object, key: string): PlainFiles {
  const byKey = plainFilesByBuild.get(build) ?? new Map<string, PlainFiles>();
  plainFilesByBuild.set(build, byKey);
  return getOrInsert(byKey, key, () => new Map());
}

function kindOf({ syntax, tag }: WrittenUrl): Place["kind"] {
  if (syntax === "@import") return syntax;
  return syntax === "html" && tag?.name === "use" ? "<use>" : "other";
}

const categoryOf = (form: Request["form"]): Category => (form === "require" ? "commonjs" : "url");

/**
 * Turns a page's URLs into requests. It checks each one, because webpack would report a missing file
 * with its place in the generated code, and not in the page.
 */
export class Requests {
  private readonly known = new Map<string, Promise<Outcome>>();
  private readonly compilation?: Compilation;
  private readonly form: Request["form"];
  private readonly plainFiles: PlainFiles;
  private readonly isCached: boolean;

  constructor(
    private readonly loader: LoaderContext<unknown>,
    private readonly settings: Settings,
  ) {
    this.compilation = compilationOf(loader);
    this.isCached = Boolean(this.compilation?.options.cache);
    this.form = settings.exportAs === "export default" ? "new URL" : "require";
    const testsIssuer = this.compilation && surveyRules(this.compilation).testsIssuer;
    const scope = testsIssuer ? loader.resourcePath : loader.context;
    const key = JSON.stringify([scope, settings.root, this.form]);
    this.plainFiles = plainFilesOf(this.compilation ?? loader, key);
  }

  /** A request for each reference; nothing for one that stays as written. */
  async of(
    source: Pick<HtmlSource, "text" | "origins">,
    references: readonly WrittenUrl[],
  ): Promise<(Request | undefined)[]> {
    const { loader } = this;
    const pending = references.map((reference) => this.outcomeOf(reference));
    if (pending.every(isSettled)) return pending;
    const outcomes = await Promise.all(pending);
    for (const [index, cause] of outcomes.entries()) {
      if (!(cause instanceof Error)) continue;
      const { url, start, isOptional } = references[index]!;
      const missing = { url, folder: loader.context, cause };
      const at = locationIn(source.origins, source.text, start);
      const diagnostic = await explainMissingFileTo(loader, missing, at);
      const severity = isOptional ? "warning" : "error";
      if (at.file !== this.settings.file) reportOnce(loader, severity, diagnostic);
      else if (severity === "error") loader.emitError(diagnostic);
      else loader.emitWarning(diagnostic);
    }
    return outcomes.map((outcome) => (outcome instanceof Error ? undefined : outcome));
  }

  private outcomeOf(reference: WrittenUrl): Pending {
    const { loader, settings, known } = this;
    const { url, attribute, isOptional } = reference;
    const kind = kindOf(reference);
    const plain = kind === "other" && this.plainFiles.get(url);
    if (plain) {
      if (!settings.acceptsUrl(attribute, url)) return undefined;
      this.watch(plain.file);
      return plain.target;
    }

    const local = localUrlOf(url, settings.root);
    const isTaken = local ? !isPlaceholder(loader, local) : !isOptional && this.takesRemote(url);
    if (!isTaken || !settings.acceptsUrl(attribute, url)) return undefined;
    if (!local) return { request: url.replace(/#[^]*/, ""), form: "new URL" };
    const key = `${kind} ${isOptional} ${url}`;
    if (!known.has(key)) known.set(key, this.locate(url, local, { kind, isOptional }));
    return known.get(key);
  }

  /** Whether the config has webpack build this remote URL or data URL. */
  private takesRemote(url: string): boolean {
    const { compilation } = this;
    if (!compilation || TEMPLATE_SYNTAX.test(url)) return false;
    if (/^https?:/i.test(url)) return Boolean(compilation.options.experiments.buildHttp);
    return WELL_FORMED_DATA_URL.test(url) && surveyRules(compilation).takesDataUrls;
  }

  private async locate(written: string, url: LocalUrl, place: Place): Promise<Outcome> {
    const { loader, compilation, form } = this;
    const isBare = !NOT_BARE.test(url.path);
    const relative = isBare ? { ...url, path: `./${url.path}` } : url;
    const request = requestForUrl(relative, loader.context);

    const file = path.join(loader.context, relative.path);
    const isBeside =
      compilation &&
      RELATIVE.test(relative.path) &&
      (await filesOf(compilation).kindOf(file)) === "file";
    if (isBeside) this.watch(file);
    const target =
      isBeside && place.kind === "other" && this.plainRequest(request, file, url.query);
    if (target) {
      this.plainFiles.set(written, { target, file });
      return target;
    }

    const outcome = await this.checked({ request, form }, place);
    if (!(outcome instanceof Error) || !isBare) return outcome;
    // It may be an alias or a package, written with no "~".
    const asBare = await this.checked({ request: requestForUrl(url, loader.context), form }, place);
    return asBare instanceof Error ? outcome : asBare;
  }

  /** The request for a file that the rules can only make an asset of, which needs no look-up. */
  private plainRequest(request: string, file: string, query: string): Request | undefined {
    const { loader, form } = this;
    const compilation = this.compilation!;
    if (mayLeaveOutput(compilation) || isStylesheet(file)) return undefined;
    if (form === "require" && surveyRules(compilation).ignoresFiles) return undefined;
    const found = byRules(loader, { path: file, query }, categoryOf(form));
    if (!givesUrl(found.type) || found.loaders.some(isUrlLoader)) return undefined;
    return { request: guardFor(loader, found) + request, form };
  }

  private watch(file: string): void {
    // A cached module has to be built again when the file goes, to say where it was named.
    if (this.isCached) this.loader.addDependency(file);
  }

  private async checked({ request, form }: Request, place: Place): Promise<Outcome> {
    const { loader } = this;
    const found = await lookUp(loader, request, categoryOf(form));
    if (found instanceof Error) return found;
    // `require()` gives `{}` for an ignored file, where `new URL()` gives "data:,".
    if (found.isIgnored) return { request, form: "new URL" };
    const { file, type, loaders } = found;
    if (!file) return { request, form };
    // A config made for html-loader may have no rule for a file that html-loader does not see.
    const isAsset = givesUrl(type) || isUrlLoader(loaders[0] ?? "");
    if (place.isOptional && form === "require" && !isAsset)
      return this.checked({ request, form: "new URL" }, place);
    containAssetOf(loader, file.path);
    return requestFor(loader, { request, form }, { ...found, file }, place);
  }
}
