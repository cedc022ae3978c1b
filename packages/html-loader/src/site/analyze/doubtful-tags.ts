import { type IdleMarkup, isStylesheet, parseLocalUrl } from "@decant/core";
import { readValue } from "../../html/attribute-value";
import { attributeOf, keywordOf, type StartTag, type Token, valueOf } from "../../html/tokens";

/** Markup that may do nothing in a browser. `offset` counts in the text before minifying. */
export interface DoubtfulTag {
  kind: IdleMarkup["kind"];
  offset: number;
  /** The global function that a handler calls. It is idle only if that is in a bundle. */
  callee?: string;
}

function doubtsAbout(text: string, tag: StartTag): DoubtfulTag[] {
  const { name, start: offset } = tag;
  if (name === "link" && !attributeOf(tag, "rel")) {
    const url = parseLocalUrl(valueOf(text, tag, "href") ?? "");
    return url && isStylesheet(url.path) ? [{ kind: "link without rel", offset }] : [];
  }
  if (name === "style" || name === "script") {
    const language = keywordOf(text, tag, "lang") ?? "";
    const isSource =
      /^tsx?$/.test(language) || (language !== "css" && isStylesheet(`a.${language}`));
    return isSource ? [{ kind: "uncompiled code", offset }] : [];
  }
  return tag.attributes.flatMap((attribute) => {
    const code = attribute.name.startsWith("on") ? readValue(text, attribute) : "";
    const callee = /^(?:return )?(\w+)\(/.exec(code)?.[1];
    return callee ? [{ kind: "handler of a bundle", offset: attribute.start, callee }] : [];
  });
}

/** The first of each kind, and of each function that handlers call. */
export function findDoubtfulTags(text: string, tokens: readonly Token[]): DoubtfulTag[] {
  const found = new Map<string, DoubtfulTag>();
  for (const token of tokens) {
    for (const doubt of token.kind === "start" ? doubtsAbout(text, token) : []) {
      const key = doubt.callee ?? doubt.kind;
      if (!found.has(key)) found.set(key, doubt);
    }
  }
  return [...found.values()];
}
