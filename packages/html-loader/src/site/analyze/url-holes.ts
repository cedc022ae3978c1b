import path from "node:path";
import { lazy } from "@decant/core";
import type { LoaderContext } from "webpack";
import { findBase } from "../../html/base";
import { relationsOf } from "../../html/default-sources";
import type { Reference } from "../../html/references";
import { attributeOf, type Token } from "../../html/tokens";
import { filesOf } from "../../input-files";
import { localUrlOf } from "../../loader/local-url";
import type { Settings } from "../../loader/options/settings";
import { isPlaceholder } from "../../loader/placeholder";
import type { PageHole } from "./page-analysis";
import { embeddedRoleOf, roleOf } from "./roles";
import { isRemote } from "./script-syntax";

const minifier = lazy<typeof import("../../minify")>(() => require("../../minify"));

type Loader = LoaderContext<unknown>;

const isHint = (relations: readonly string[]): boolean =>
  relations.every((one) => /^(?:preload|prefetch|modulepreload|prerender)$/.test(one));

/** The folder of the first `<base href>`. A site that is mounted there starts at its own root. */
export async function baseOf(
  loader: Loader,
  text: string,
  tokens: readonly Token[],
): Promise<string | undefined> {
  const { href = "", folder } = findBase(text, tokens) ?? {};
  if (isRemote(href)) return href;
  if (!folder?.startsWith("/") || folder === "/") return folder || undefined;
  const compilation = loader._compilation!;
  for (const root of compilation.options.resolve.roots ?? []) {
    const candidate = path.resolve(root, `.${folder}`);
    if (await filesOf(compilation).kindOf(candidate)) {
      loader.addContextDependency(candidate);
      return folder;
    }
    loader.addMissingDependency(candidate);
  }
  return "/";
}

/** A hole for each URL that may name a file of the site. */
export function holesOfUrls(
  loader: Loader,
  settings: Settings,
  { text, base = "" }: { text: string; base?: string },
  references: readonly Reference[],
): PageHole[] {
  // Under a remote base, every URL is remote.
  if (isRemote(base)) return [];
  return references.flatMap((reference) => {
    const { start, end, url: written, attribute, tag, embeddedIn } = reference;
    const markup = embeddedIn ?? text;
    const ownRole = roleOf(markup, reference, settings.sources!);
    const role = embeddedIn ? embeddedRoleOf(ownRole) : ownRole;
    const url = localUrlOf(written, settings.root);
    if (!role || !url || !settings.acceptsUrl(attribute, written)) return [];
    if (base && role !== "base" && !/^[/~]/.test(url.path)) url.path = base + url.path;
    if (isPlaceholder(loader, url)) return [];
    const unsafe = reference.unsafe + (settings.minimize ? minifier.UNSAFE_ONCE_MINIFIED : "");
    const hole: PageHole = { start, end, role, written, offset: start, url, unsafe };
    if (reference.isOptional) hole.isOptional = true;
    if (embeddedIn) hole.isEmbedded = true;
    if (embeddedIn || (reference.isOptional && reference.syntax === "html"))
      hole.mayBeUnused = true;
    const isItemProperty = tag.name === "link" && attributeOf(tag, "itemprop");
    if (tag.name === "meta" || isItemProperty) hole.isShared = true;
    if (role === "data" && attribute.startsWith("data-")) hole.isGuess = true;
    if (tag.name === "link" && isHint(relationsOf(markup, tag))) hole.isHint = true;
    if (tag.name === "use") hole.needsOwnOrigin = true;
    if (/^(?:use|object|embed)$/.test(tag.name)) hole.loadsOthers = true;
    if (reference.customProperty) hole.isInCustomProperty = true;
    return hole;
  });
}
