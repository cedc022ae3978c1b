import type { Span } from "@decant/core";
import { isVoidElement } from "../scan/foreign-content";
import { type StartTag, type Token, valueOf } from "../scan/tokens";

const KEEPS_SPACE = /white-space(?:-collapse)?\s*:\s*(?:pre|break-spaces|var\()/i;

/**
 * What the rules that keep white space apply to, each as ".class", "#id" or "tag"; "*" for a
 * selector that has none of them. It errs towards too many.
 */
export function selectorsKeepingSpace(css: string): string[] {
  if (!KEEPS_SPACE.test(css)) return [];
  const found: string[] = [];
  const open: string[] = [];
  for (const [, statement, end] of css
    .replace(/\/\*[^]*?(?:\*\/|$)/g, "")
    .matchAll(/([^{};]*)([{};]|$)/g)) {
    if (end === "{") open.push(statement!);
    else if (KEEPS_SPACE.test(statement!)) {
      const selectors = open.findLast((prelude) => !/^\s*(?:@|&[^\s]*\s*$)/.test(prelude)) ?? "";
      found.push(...subjectsOf(selectors));
    }
    if (end === "}") open.pop();
  }
  return found;
}

function subjectsOf(selectors: string): string[] {
  const bare = selectors.replace(/\[\s*([\w-]+)[^\]]*\]/g, "[$1").replace(/\([^()]*\)/g, "");
  return bare.split(",").flatMap((selector) => {
    const compound = selector
      .trim()
      .split(/[\s>+~]+/)
      .at(-1)!;
    if (/::|:(?:before|after)/.test(compound)) return [];
    const name =
      /[.#](?:[\w\u0080-\uffff-]|\\.)+/.exec(compound) ?? /\[[\w-]+|^[\w-]+/.exec(compound);
    return [name?.[0].replaceAll("\\", "").toLowerCase() ?? "*"];
  });
}

function keepsSpace(text: string, tag: StartTag, selectors: ReadonlySet<string>): boolean {
  if (["listing", "xmp", "plaintext"].includes(tag.name)) return true;
  if (KEEPS_SPACE.test(valueOf(text, tag, "style") ?? "")) return true;
  if (valueOf(text, tag, "xml:space") === "preserve") return true;
  if (selectors.size === 0) return false;
  const classes = valueOf(text, tag, "class")?.split(/\s+/) ?? [];
  return [
    "*",
    tag.name,
    `#${valueOf(text, tag, "id")}`,
    ...classes.map((name) => `.${name}`),
    ...tag.attributes.map(({ name }) => `[${name}`),
  ].some((name) => selectors.has(name.toLowerCase()));
}

/** The insides of the elements whose white space shows. The minifier only knows of `<pre>`. */
export function findPreformatted(text: string, tokens: readonly Token[], known: string[]): Span[] {
  const selectors = new Set(known);
  for (const tag of tokens) {
    if (tag.kind !== "start" || tag.name !== "style" || !tag.content) continue;
    const css = text.slice(tag.content.start, tag.content.end);
    for (const selector of selectorsKeepingSpace(css)) selectors.add(selector);
  }
  const spans: Span[] = [];
  let open: { name: string; depth: number; inside: Span } | undefined;
  for (const token of tokens) {
    if (token.kind === "start" && !isVoidElement(token.name)) {
      if (token.isForeign && text[token.end - 2] === "/") continue;
      if (open?.name === token.name) open.depth++;
      if (open || !keepsSpace(text, token, selectors)) continue;
      open = { name: token.name, depth: 1, inside: { start: token.end, end: text.length } };
      spans.push(open.inside);
    } else if (token.kind === "end" && open?.name === token.name && --open.depth === 0) {
      open.inside.end = token.start;
      open = undefined;
    }
  }
  return spans;
}
