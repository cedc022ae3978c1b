import type { Token } from "../html/tokens";
import { isLicenceComment } from "@decant/core";
import { READS_COMMENTS } from "./signs";

/** A word as people write it. `wp:image`, `app-html`, `BEGIN` and `TemplateBeginEditable` are names. */
const WORD = String.raw`\p{Lu}?[\p{Ll}\p{Lo}\p{M}\d'’]*(?![\p{L}\p{M}\d'’_-]|:\S)`;
/** How a note opens: with a word, a tag that is commented out, or a closing mark such as `/.row`. */
const OPENS_AS_PROSE = new RegExp(
  String.raw`^(?:(?=[\p{L}\d])${WORD}|<\/?[a-zA-Z][\w-]*[\s/>]|\/ ?[.#]\w|[^\0-\x7f]|$)`,
  "u",
);
/** A sentence may open with a name too: `API keys go here`. `IF not empty` is none. */
const SENTENCE = /^(?!(?:IF|ELSE|UNLESS|BEGIN|END))\p{Lu}[\p{L}\d-]*(?: \p{Ll}+(?![^\s.,:])){2}/u;
/** Lines and boxes, as in `===== Footer =====`. */
const DECORATION = /^-?(?:\*?\s|[*=~_+-]{2,}|\/{2,})*/;
/** Notes that open with a name, and the comments that are for this loader. */
const LABELLED_NOTE = /^(?:todo|fixme|note|hack|xxx|webpackIgnore|htmlmin)\b/i;
/** `password: x` and `API_KEY=x` look like instructions. To publish one by mistake is the worse fault. */
const CREDENTIAL =
  /(?:pass(?:word|wd|phrase)?|pwd|secret|token|login|(?:api|access|private)[ _-]?key)\s*[:=]/i;
/** How a tool's own comment opens, whatever its arguments: `wp:login`, `ko if`, `#set`, `{"a": 1}`. */
const FOR_A_TOOL = /^(?:[^\p{L}]|ko\s|(?:wp|esi|build|inject):)/u;
/** Ordinary words in the form of an instruction: `layout: a`, `include a.html`, `a ttl=5`, `a end`. */
const INSTRUCTION =
  /^(?:[a-z]+:|\w+\s+[\w-]+=|(?:include|import|if|unless|each|begin|start|end)\s+\S+$|[a-z]+ (?:begin|start|end)$|(?:ko|esi)(?:\s|$))/;
/** Single words that mark a place for a blog engine, a search engine or a build step. */
const MARKER =
  /^(?:end[a-z]+|else|more|nextpage|noteaser|(?:page)?break|truncate|excerpt|toc(?:stop)?|noindex|sse)$/;
/** The end of a conditional comment, and what a template engine runs even inside a comment. */
const HOLDS_CODE = /\[endif\]$|\{[{%$]|<[%?]|\$\{|\[%|@@\w|[#@](?:if|else|end\w*|foreach)\b/;

/** Whether the text of a comment is plainly for people. A program may read any other. */
export function isProse(body: string): boolean {
  if (HOLDS_CODE.test(body)) return false;
  const words = body.replace(DECORATION, "").trimEnd();
  if (LABELLED_NOTE.test(words)) return true;
  if (CREDENTIAL.test(words) && !FOR_A_TOOL.test(words)) return true;
  if (INSTRUCTION.test(words) || MARKER.test(words)) return false;
  return OPENS_AS_PROSE.test(words) || SENTENCE.test(words);
}

/** What React, Vue, Svelte, Solid, Lit, Angular, Qwik, Astro and Blazor find their way by. */
const HYDRATION_MARKER =
  /^(?: ?|[[\]/$!?&#\d]{1,4}|v-if|teleport .*|\/?lit-(?:part|node).*|ng\w{1,4}|container|\/?qv\b.*|astro:.*|Blazor[:-].*)$/s;
const HYDRATION_ATTRIBUTE =
  /\s(?:data-(?:reactroot|reactid|server-rendered|svelte-h|hk)|ngh|q:container)=|\sid=["']?(?:__next|__nuxt|___gatsby|__docusaurus)\b|<astro-island\s/;

/** The text of a comment, or nothing for `<?php ?>`, `<!x>` and one that is not closed as usual. */
function bodyOf(text: string, { start, end }: Token): string | undefined {
  const isUsual =
    end - start >= 7 && text.startsWith("<!--", start) && text.startsWith("-->", end - 3);
  return isUsual ? text.slice(start + 4, end - 3) : undefined;
}

export function isSpareComment(text: string, comment: Token, isPage: boolean): boolean {
  const body = bodyOf(text, comment);
  return body !== undefined && isProse(body) && !(isPage && isLicenceComment(body));
}

/**
 * Whether a script of the page may go through its nodes as they are. A framework that takes over a
 * page from a server does, and fails at the first text or comment that it does not expect.
 */
export function isReadNodeByNode(text: string, tokens: readonly Token[]): boolean {
  if (!tokens.some((token) => token.kind === "start" && token.name === "script")) return false;
  const isMarker = (token: Token): boolean =>
    token.kind === "comment" && HYDRATION_MARKER.test(bodyOf(text, token) ?? "-");
  const readsComments = (token: Token): boolean =>
    token.kind === "start" &&
    token.name === "script" &&
    READS_COMMENTS.test(text.slice(token.end, token.content?.end ?? token.end));
  return HYDRATION_ATTRIBUTE.test(text) || tokens.some(isMarker) || tokens.some(readsComments);
}
