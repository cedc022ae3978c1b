import type { Span } from "@decant/core";
import type { Token } from "./tokens";

const EXTENSIONS = `m?js css json wasm html? xml csv txt md tpl template
  svg a?png jpe?g gif webp avif ico cur woff2? [ot]tf eot mp[34] m4a ogg wav webm vtt pdf`;
const FILE_NAME = new RegExp(
  String.raw`["'\x60(]([^\s"'\x60()<>\\?#:*]{1,300}\.(?:${EXTENSIONS.split(/\s+/).join("|")}))(?=["'\x60)\\?#])`,
  "gi",
);

/** What stands in quotes or brackets and looks like the URL of a local file, in any language. */
export function findMentions(code: string): string[] {
  return [...new Set(Array.from(code.matchAll(FILE_NAME), ([, name]) => name!))];
}

/** Where a page can name a file with no tag for it: scripts, handlers, and conditional comments. */
export function codeIn(text: string, tokens: readonly Token[]): Span[] {
  return tokens.flatMap((token): Span[] => {
    if (token.kind === "comment") return text.startsWith("<!--[if", token.start) ? [token] : [];
    if (token.kind !== "start") return [];
    const handlers = token.attributes.filter(({ name }) => /^on|^srcdoc$/.test(name));
    return token.name === "script" && token.content ? [...handlers, token.content] : handlers;
  });
}
