import { checkFileCount, lazy, type LocalUrl, type Span, startOfHead } from "@decant/core";
import type { LoaderContext } from "webpack";
import { mask } from "../../html/mask";
import { findReferences } from "../../html/references";
import { type Token, tokenize } from "../../html/tokens";
import type { LoadedPage } from "../../loader/load-source";
import { inTwoPasses } from "../../minify/steps";
import { analyzeScript } from "../../script";
import { cspOf } from "./content-security-policy";
import { findDoubtfulTags } from "./doubtful-tags";
import { codeHashedByHost } from "./host-csp";
import { eventHandlers, inlineScripts, mentionsInPage } from "./inline-code";
import type { PageAnalysis, PageHole } from "./page-analysis";
import { withPageSources } from "./roles";
import { isRemote, localImportCalls, namesLocalModule } from "./script-syntax";
import { endOfHead, withTags } from "./tags";
import { baseOf, holesOfUrls } from "./url-holes";

const minifier = lazy<typeof import("../../minify")>(() => require("../../minify"));

const NO_URL: LocalUrl = { path: "", query: "", fragment: "" };
const MAY_IMPORT = /\b(?:import|export)\b/;

function holeOf(text: string, { start, end }: Span, role: PageHole["role"]): PageHole {
  const written = text.slice(start, end);
  return { start, end, role, written, offset: start, url: NO_URL, unsafe: `"'<> ` };
}

function inlineModules(text: string, tokens: readonly Token[]): Span[] {
  const hasPolicy = /content-security-policy/i.test(text);
  return inlineScripts(text, tokens, "module").filter(({ start, end }) => {
    const code = text.slice(start, end);
    if (!MAY_IMPORT.test(code)) return false;
    const facts = analyzeScript(code);
    // A policy may allow inline code and no file of the site. Then the code imports none, either.
    return namesLocalModule(hasPolicy ? { ...facts, usesImportMeta: false } : facts);
  });
}

function dynamicImports(text: string, tokens: readonly Token[]): PageHole[] {
  const callsIn = ({ start, end }: Span, unsafe: string): PageHole[] => {
    const code = text.slice(start, end);
    const calls = MAY_IMPORT.test(code) ? localImportCalls(code, analyzeScript(code)) : [];
    return calls.map((call) => {
      const span = { start: start + call.start, end: start + call.end };
      return { ...holeOf(text, span, "dynamic-import"), written: call.specifier, unsafe };
    });
  };
  if (!/\bimport\b/.test(text)) return [];
  return [
    ...inlineScripts(text, tokens, "classic").flatMap((script) => callsIn(script, "")),
    ...eventHandlers(text, tokens).flatMap((handler) => callsIn(handler, `"' `)),
  ];
}

/** In a handler, the quotes of a literal may be escaped, so any call there counts. */
function hasComputedImport(text: string, tokens: readonly Token[]): boolean {
  const call = /\bimport\s*\(/;
  const hasCall = ({ start, end }: Span): boolean => call.test(text.slice(start, end));
  if (!call.test(text)) return false;
  return /\bimport\s*\(\s*[^\s"']/.test(text) || eventHandlers(text, tokens).some(hasCall);
}

/** Finds a page's holes and their roles, and minifies all but its white space. */
async function analyzePage(
  loader: LoaderContext<unknown>,
  source: LoadedPage,
): Promise<PageAnalysis> {
  const { text, encoding, publicPaths, origins, partials, settings } = source;
  const { sources, minimize } = settings;
  const [options, secondPass] = minimize ? inTwoPasses(minimize) : [];
  const scriptingEnabled = settings.scriptingEnabled.inPage;
  const tokens = tokenize(text, scriptingEnabled);
  const references = sources ? findReferences(text, tokens, withPageSources(sources)) : [];
  const base = await baseOf(loader, text, tokens);
  const isLocal = sources !== undefined && !isRemote(base ?? "");
  const fixed = await codeHashedByHost(loader, text, tokens);
  const mayChange = ({ start, end }: Span): boolean =>
    !fixed.some((code) => start >= code.start && end <= code.end);
  const modules = isLocal ? inlineModules(text, tokens).filter(mayChange) : [];
  const holes = [
    ...holesOfUrls(loader, settings, { text, base }, references),
    ...modules.map((span) => holeOf(text, span, "inline-module")),
    ...(isLocal ? dynamicImports(text, tokens) : []),
    ...inlineScripts(text, tokens, "importmap").map((span) => holeOf(text, span, "import-map")),
    ...publicPaths.map((span) => holeOf(text, span, "public-path")),
  ]
    .filter(mayChange)
    .sort((a, b) => a.start - b.start);
  checkFileCount(settings.file, holes, ({ role, url }) =>
    role === "link" || role === "data" ? undefined : url.path + url.query,
  );

  const surroundings = {
    preformatted: [],
    isPage: true,
    keepsCode: fixed.length > 0,
    isFirstPass: Boolean(secondPass),
  };
  const final = options
    ? await minifier.minify({ text, scanned: text, holes, tokens }, { options, ...surroundings })
    : { text, holes };
  const finalTokens = final.text === text ? tokens : tokenize(final.text, scriptingEnabled);
  const unfilled = references.filter((reference) => !mayChange(reference)).map(({ url }) => url);
  // A mention would publish an embedded image a second time, under its own name.
  const assets = holes.filter(({ isEmbedded, role }) => isEmbedded && role === "asset");
  const mentions = isLocal
    ? [...mentionsInPage(mask(text, assets), tokens, new Set(modules)), ...unfilled]
    : [];
  return {
    text: final.text,
    holes: withTags(final.text, finalTokens, final.holes),
    endOfHead: endOfHead(final.text, finalTokens),
    encoding,
    encodingFrom: source.encodingFrom,
    isDocument:
      encoding !== "utf-8" || startOfHead(text) > 0 || /<(?:body|link|script|title)\b/i.test(text),
    isMinified: Boolean(options),
    secondPass,
    doubtfulTags: findDoubtfulTags(text, tokens),
    base: base && !isRemote(base) ? base : undefined,
    mentions,
    hasComputedImport: hasComputedImport(text, tokens),
    csp: cspOf(final.text, finalTokens),
    origins,
    partials,
    needsBuild: source.needsBuild,
  };
}

/** Leaves a page's analysis on its module, where webpack's cache keeps it. */
export async function takePage(loader: LoaderContext<unknown>, page: LoadedPage): Promise<void> {
  loader._module!.buildInfo!.decantPage = await analyzePage(loader, page);
}
