import path from "node:path";
import {
  containAssetOf,
  explainMissingFile,
  getOrInsert,
  isUrlLoader,
  type LocalUrl,
  mayLeaveOutput,
  requestForUrl,
} from "@decant/core";
import type { Compilation, LoaderContext } from "webpack";
import { locationIn } from "../../html/origins";
import type { Reference } from "../../html/references";
import { filesOf } from "../../input-files";
import { localUrlOf } from "../local-url";
import type { Settings } from "../options/settings";
import { isPlaceholder } from "../placeholder";
import type { HtmlSource } from "../read-html";
import { reportOnce } from "../report";
import { requestAsFile } from "./as-file";
import { compilationOf, type Found, lookUp } from "./look-up";
import { surveyRules } from "./rule-survey";

/** How the module's code gets a file's URL. */
export interface Request {
  request: string;
  form: "new URL" | "require";
}

/** Where a URL stands, as far as that changes its request. */
type Place = "attribute" | "style" | "<use>";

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
type PlainFiles = Record<Place, Map<string, { target: Request; file: string }>>;

const plainFilesByBuild = new WeakMap<object, Map<string, PlainFiles>>();

/** Pages in one folder name the same files, so those with the same `key` share what they learn. */
function plainFilesOf(build: object, key: string): PlainFiles {
  const byKey = plainFilesByBuild.get(build) ?? new Map<string, PlainFiles>();
  plainFilesByBuild.set(build, byKey);
  return getOrInsert(byKey, key, () => ({
    attribute: new Map(),
    style: new Map(),
    "<use>": new Map(),
  }));
}

function placeOf({ syntax, tag }: Reference): Place {
  if (syntax !== "html") return "style";
  return tag.name === "use" ? "<use>" : "attribute";
}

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
    const key = JSON.stringify([loader.context, settings.root, this.form]);
    this.plainFiles = plainFilesOf(this.compilation ?? loader, key);
  }

  /** A request for each reference; nothing for one that stays as written. */
  async of(source: HtmlSource, references: readonly Reference[]): Promise<(Request | undefined)[]> {
    const { loader } = this;
    const pending = references.map((reference) => this.outcomeOf(reference));
    if (pending.every(isSettled)) return pending;
    const outcomes = await Promise.all(pending);
    for (const [index, cause] of outcomes.entries()) {
      if (!(cause instanceof Error)) continue;
      const { url, start, syntax } = references[index]!;
      const missing = { url, folder: loader.context, cause };
      const at = locationIn(source.origins, source.text, start);
      const diagnostic = await explainMissingFile(this.compilation!, missing, at);
      // html-loader does not read styles, so a build that passes with it must not fail on one.
      const severity = syntax === "html" ? "error" : "warning";
      if (at.file !== this.settings.file) reportOnce(loader, severity, diagnostic);
      else if (severity === "error") loader.emitError(diagnostic);
      else loader.emitWarning(diagnostic);
    }
    return outcomes.map((outcome) => (outcome instanceof Error ? undefined : outcome));
  }

  private outcomeOf(reference: Reference): Pending {
    const { loader, settings, known } = this;
    const { url, attribute, syntax } = reference;
    if (syntax === "@import") return undefined;
    const place = placeOf(reference);
    const plain = this.plainFiles[place].get(url);
    if (plain) {
      if (!settings.acceptsUrl(attribute, url)) return undefined;
      this.watch(plain.file);
      return plain.target;
    }

    const local = localUrlOf(url, settings.root);
    const isTaken = local
      ? !isPlaceholder(loader, local)
      : syntax === "html" && this.takesRemote(url);
    if (!isTaken || !settings.acceptsUrl(attribute, url)) return undefined;
    if (!local) return { request: url.replace(/#[^]*/, ""), form: "new URL" };
    const key = place + url;
    if (!known.has(key)) known.set(key, this.locate(url, local, place));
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
    const { loader, form } = this;
    const isBare = !NOT_BARE.test(url.path);
    const relative = isBare ? { ...url, path: `./${url.path}` } : url;
    const request = requestForUrl(relative, loader.context);
    if (!this.compilation) return { request, form };

    const file = path.join(loader.context, relative.path);
    if (RELATIVE.test(relative.path) && (await filesOf(this.compilation).kindOf(file)) === "file") {
      this.watch(file);
      if (this.needsNoLookUp(place)) {
        const target = { request, form };
        this.plainFiles[place].set(written, { target, file });
        return target;
      }
    }

    const category = form === "require" ? "commonjs" : "url";
    const found = await lookUp(loader, request, category);
    if (!(found instanceof Error)) return this.requestFor(request, found, place);
    if (!isBare) return found;
    // It may be an alias or a package, written with no "~".
    const bare = requestForUrl(url, loader.context);
    const foundBare = await lookUp(loader, bare, category);
    return foundBare instanceof Error ? found : this.requestFor(bare, foundBare, place);
  }

  /** Whether the rules can only make an asset of a file here, so that it needs no look-up. */
  private needsNoLookUp(place: Place): boolean {
    const compilation = this.compilation!;
    const { hasUrlLoaders, ignoresFiles } = surveyRules(compilation);
    if (place === "<use>" || hasUrlLoaders || mayLeaveOutput(compilation)) return false;
    return this.form === "new URL" || (place === "attribute" && !ignoresFiles);
  }

  private watch(file: string): void {
    // A cached module has to be built again when the file goes, to say where it was named.
    if (this.isCached) this.loader.addDependency(file);
  }

  private async requestFor(request: string, found: Found, place: Place): Promise<Request> {
    const { loader, form } = this;
    if (found.file) containAssetOf(loader, found.file.path);
    const asFile = place === "<use>" && (await requestAsFile(loader, request, found));
    if (asFile) return { request: asFile, form };
    // For `new URL()`, webpack would emit file-loader's JavaScript as the file.
    if (isUrlLoader(found.loaders[0] ?? "")) return { request, form: "require" };
    // `require()` gives `{}` for an ignored file, where `new URL()` gives "data:,".
    if (found.isIgnored) return { request, form: "new URL" };
    // html-loader does not read styles, so a config made for it may have no rule for their files.
    const hasNoRule =
      found.file && found.type.startsWith("javascript/") && found.loaders.length === 0;
    return { request, form: place === "style" && hasNoRule ? "new URL" : form };
  }
}
