import type { Span } from "@decant/core";
import { unignoredTags } from "../references";
import { attributeOf, type StartTag, type Token, tokenize, valueOf } from "../tokens";

/** An `<include>`, a `<slot>` or a server-side directive. */
export interface Directive extends Span {
  /** The path to include; empty if it names none. Absent for a slot, and for such as `#echo`. */
  url?: string;
  /** What it asks for that includes cannot do, in words. */
  unsupported?: string;
  /** Of an `<include>` or a `<slot>`. */
  element?: { tag: StartTag; children: Span; isInTemplate: boolean };
}

const MAY_INCLUDE = /<include[\s/>]|<!--\s*#/i;
const MAY_HAVE_SLOT = /<slot[\s/>]/i;
/** https://httpd.apache.org/docs/2.4/mod/mod_include.html#elements; nginx allows a space after "#". */
const SERVER_DIRECTIVE =
  /<!--(?:#\s*|\s+#(?=include\s+(?:file|virtual)\s*=))(include|if|set|echo|exec|config|fsize|flastmod|printenv|block)(?=\s|-->)([^]{0,4096}?)-->/gi;
const SERVER_PATH = /\s(?:file|virtual)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/gi;

type Element = Directive & Required<Pick<Directive, "element">>;

/** With no end tag an element is taken as empty, so that it cannot swallow the rest of the page. */
function elementsNamed(name: string, tokens: readonly Token[]): Element[] {
  const elements: Element[] = [];
  const open: Element[] = [];
  let templates = 0;
  for (const tag of tokens) {
    if (tag.kind !== "start" && tag.kind !== "end") continue;
    if (tag.name === "template") templates = Math.max(0, templates + (tag.kind === "end" ? -1 : 1));
    if (tag.name !== name) continue;
    const { start, end } = tag;
    if (tag.kind === "start") {
      const children = { start: end, end };
      elements.push({ start, end, element: { tag, children, isInTemplate: templates > 0 } });
      if (!tag.isSelfClosing) open.push(elements.at(-1)!);
      continue;
    }
    // An end tag that closes nothing else belongs to the `<include />` before it.
    const last = elements.at(-1);
    const closed = open.pop() ?? (last?.end === last?.element.tag.end ? last : undefined);
    if (!closed) continue;
    closed.element.children.end = start;
    closed.end = end;
  }
  return elements;
}

function findIncludes(text: string, tokens: readonly Token[]): Directive[] {
  const wanted = new Set(unignoredTags(text, tokens));
  return elementsNamed("include", tokens)
    .filter(({ element }) => wanted.has(element.tag))
    .map((include) => ({
      ...include,
      url: valueOf(text, include.element.tag, "src")?.trim() ?? "",
      unsupported: attributeOf(include.element.tag, "locals") && "The `locals` attribute",
    }));
}

/** A server does not parse HTML, so these count in a `<title>` or a `<script>` too. */
function findServerDirectives(text: string): Directive[] {
  return [...text.matchAll(SERVER_DIRECTIVE)].flatMap((match): Directive[] => {
    const [whole, name = "", attributes = ""] = match;
    const span = { start: match.index, end: match.index + whole.length };
    if (name.toLowerCase() !== "include") return [{ ...span, unsupported: `<!--#${name} -->` }];
    const [url = "", ...others] = Array.from(
      attributes.matchAll(SERVER_PATH),
      ([, double, single, bare]) => double ?? single ?? bare,
    );
    return [{ ...span, url, unsupported: others.length > 0 ? "A second path" : undefined }];
  });
}

/**
 * The directives of a text, in order. One inside a comment or inside another is left out. The slots
 * of a `<template>` are a shadow root's, and never count.
 */
export function findDirectives(text: string, withSlots = false): Directive[] {
  const hasSlots = withSlots && MAY_HAVE_SLOT.test(text);
  if (!hasSlots && !MAY_INCLUDE.test(text)) return [];
  const tokens = tokenize(text);
  const slots = hasSlots ? elementsNamed("slot", tokens) : [];
  const directives = new Set<Directive>([
    ...findIncludes(text, tokens),
    ...slots.filter(({ element }) => !element.isInTemplate),
    ...findServerDirectives(text),
  ]);
  const comments = tokens.filter(({ kind }) => kind === "comment");
  // The sort is stable, so a directive comes before the comment that it is written as.
  const spans: Directive[] = [...directives, ...comments].sort((a, b) => a.start - b.start);
  const outermost: Directive[] = [];
  for (const span of spans) {
    if (span.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(span);
  }
  return outermost.filter((span) => directives.has(span));
}
