import { existsSync } from "node:fs";
import path from "node:path";
import { type LocalUrl, parseLocalUrl, type Span, startOfHead } from "@decant/core";
import type { LoaderContext } from "webpack";
import { localUrlOf } from "../local-url";
import { minify, UNSAFE_ONCE_MINIFIED } from "../minify";
import { preformattedByLinks } from "../minify/linked-styles";
import type { Settings } from "../options/settings";
import { readValue } from "../scan/attribute-value";
import { codeIn, findMentions } from "../scan/mentions";
import { findReferences, type Reference, unignoredTags } from "../scan/references";
import { attributeOf, type Token, tokenize, valueOf } from "../scan/tokens";
import type { Page, PageHole } from "./page";
import { roleOf, scriptTypeOf, withPageSources } from "./roles";
import { isRemote, namesLocalModule } from "./script-syntax";

export interface PageSource {
  text: string;
  encoding: string;
  /** Where the text needs the public path, if it was evaluated. */
  publicPaths: Span[];
}

const NO_URL: LocalUrl = { path: "", query: "", fragment: "" };
const HEAD_TAGS = new Set(
  "html head base link meta noscript script style template title".split(" "),
);

/** The folder of the first `<base href>`. A site that is mounted there starts at its own root. */
function baseOf(loader: LoaderContext<unknown>, text: string, tokens: Token[]): string | undefined {
  const tag = tokens.find(
    (token) => token.kind === "start" && token.name === "base" && attributeOf(token, "href"),
  );
  const href = tag?.kind === "start" ? valueOf(text, tag, "href")!.trim() : "";
  if (isRemote(href)) return href;
  const folder = parseLocalUrl(href)
    ?.path.replace(/(?<=^|\/)\.\.?$/, "$&/")
    .replace(/[^/]*$/, "");
  if (!folder?.startsWith("/")) return folder || undefined;
  const roots = loader._compilation!.options.resolve.roots ?? [];
  return roots.some((root) => existsSync(path.join(root, folder))) ? folder : "/";
}

function holesOfUrls(
  text: string,
  references: Reference[],
  settings: Settings,
  base = "",
): PageHole[] {
  // Under a remote base, every URL is remote.
  if (isRemote(base)) return [];
  return references.flatMap((reference) => {
    const { start, end, url: written, attribute, tag, syntax } = reference;
    const role = roleOf(text, reference, settings.sources!);
    const url = localUrlOf(written, settings.root);
    if (!url || !settings.acceptsUrl(attribute, written)) return [];
    if (base && role !== "base" && !/^[/~]/.test(url.path)) url.path = base + url.path;
    const unsafe = reference.unsafe + (settings.minimize ? UNSAFE_ONCE_MINIFIED : "");
    const hole: PageHole = { start, end, role, written, offset: start, url, unsafe };
    if (syntax !== "html") hole.isOptional = true;
    if (tag.name === "meta" || (tag.name === "link" && attributeOf(tag, "itemprop")))
      hole.isShared = true;
    return hole;
  });
}

function inlineScripts(text: string, tokens: Token[], type: string): Span[] {
  return [...unignoredTags(text, tokens)].flatMap((tag) =>
    tag.name === "script" &&
    tag.content &&
    !attributeOf(tag, "src") &&
    scriptTypeOf(text, tag) === type
      ? [tag.content]
      : [],
  );
}

/** Gives each hole of a `<script>` or a `<link>` its tag, as it stands in the final text. */
function attachTags(text: string, tokens: Token[], holes: PageHole[]): void {
  let next = 0;
  for (const tag of tokens) {
    if (tag.kind !== "start" || (tag.name !== "script" && tag.name !== "link")) continue;
    const { name, start, end, content } = tag;
    const attributes = tag.attributes.map((at) => ({ ...at, value: readValue(text, at) }));
    const own = attributes.find((at) => at.name === (name === "link" ? "href" : "src")) ?? content;
    for (; next < holes.length && holes[next]!.start < (content?.end ?? end); next++) {
      const hole = holes[next]!;
      if (own && hole.start >= own.start && hole.end <= own.end)
        hole.tag = { name, start, end, attributes, content };
    }
  }
}

/** Where a browser would close the head: at `</head>`, or before the first thing that is not of it. */
function endOfHead(text: string, tokens: Token[]): number {
  let end = 0;
  let wrapper: Token | undefined;
  let depth = 0;
  for (const token of tokens) {
    const name = "name" in token ? token.name : undefined;
    if (depth === 0) {
      if (/\S/.test(text.slice(end, token.start)) || (name && !HEAD_TAGS.has(name))) break;
      if (token.kind === "end" && (name === "head" || name === "html")) return token.start;
      wrapper = token;
    }
    if (name === "noscript" || name === "template")
      depth = Math.max(0, depth + (token.kind === "start" ? 1 : -1));
    end = token.kind === "start" && token.content ? token.content.end : token.end;
  }
  return depth > 0 ? wrapper!.start : end;
}

/** Scans a page that is an entry, and minifies it. */
export async function describePage(
  loader: LoaderContext<unknown>,
  settings: Settings,
  { text, encoding, publicPaths }: PageSource,
): Promise<Page> {
  const { sources, minimize: options } = settings;
  const scriptingEnabled = settings.scriptingEnabled.inPage;
  const tokens = tokenize(text, scriptingEnabled);
  const references = sources ? findReferences(text, tokens, withPageSources(sources)) : [];
  const base = baseOf(loader, text, tokens);
  const textOf = ({ start, end }: Span): string => text.slice(start, end);
  const holeOf = (span: Span, role: PageHole["role"]): PageHole => ({
    ...span,
    role,
    written: textOf(span),
    offset: span.start,
    url: NO_URL,
    unsafe: `"'<> `,
  });
  const modules = sources
    ? inlineScripts(text, tokens, "module").filter((span) => namesLocalModule(textOf(span)))
    : [];
  const importMaps = inlineScripts(text, tokens, "importmap");
  const bundled = new Set([...modules, ...importMaps]);
  const unbundled = codeIn(text, tokens).filter((span) => !bundled.has(span));
  const holes = [
    ...holesOfUrls(text, references, settings, base),
    ...modules.map((span) => holeOf(span, "inline-module")),
    ...publicPaths.map((span) => holeOf(span, "public-path")),
  ].sort((a, b) => a.start - b.start);

  const preformatted = options ? await preformattedByLinks(loader, references) : [];
  const final = options
    ? await minify({ text, scanned: text, holes }, { options, preformatted, isPage: true })
    : { text, holes };
  const finalTokens = final.text === text ? tokens : tokenize(final.text, scriptingEnabled);
  attachTags(final.text, finalTokens, final.holes);
  return {
    text: final.text,
    holes: final.holes,
    endOfHead: endOfHead(final.text, finalTokens),
    encoding,
    isDocument:
      encoding !== "utf-8" || startOfHead(text) > 0 || /<(?:body|link|script|title)\b/i.test(text),
    isMinified: Boolean(options),
    base: base && !isRemote(base) ? base : undefined,
    importMaps: importMaps.map(textOf),
    mentions:
      sources && !isRemote(base ?? "") ? findMentions(unbundled.map(textOf).join("\n")) : [],
  };
}
