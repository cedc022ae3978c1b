import type { Token } from "../html/tokens";
import { isLicenceComment } from "./licence";
import { READS_COMMENTS } from "./signs";

/** Licences, server-side includes, and the comments that Knockout and AngularJS act on. */
export const KEPT_COMMENTS = [/^!/, /^\s*#/, /^\s*\/?ko(?:\s|$)/, /^\s*directive:/];

const CONDITIONAL = /^\[if\s|\[endif\]$/;

/** What React, Vue, Svelte, Solid, Lit, Angular, Qwik, Astro and Blazor find their way by. */
const HYDRATION_MARKER =
  /^(?: ?|[[\]/$!?&#\d]{1,4}|v-if|teleport .*|\/?lit-(?:part|node).*|ng\w{1,4}|container|\/?qv\b.*|astro:.*|Blazor[:-].*)$/s;
const HYDRATION_ATTRIBUTE =
  /\s(?:data-(?:reactroot|reactid|server-rendered|svelte-h|hk)|ngh|q:container)=|\sid=["']?(?:__next|__nuxt|___gatsby|__docusaurus)\b|<astro-island\s/;

/** Data and settings for scripts, and instructions to servers, proxies and search engines. */
const READ_IN_A_PAGE =
  /^\s*(?:[{[]|\.(?:slide|element)\b|google(?:on|off):)|^\/?(?:[\w-]+:\S|esi\b|(?:noindex|email_off|sse|more)$)/;

/** The text of a comment, or nothing for `<?php ?>`, `<!x>` and one that is not closed as usual. */
function bodyOf(text: string, { start, end }: Token): string | undefined {
  const isUsual =
    end - start >= 7 && text.startsWith("<!--", start) && text.startsWith("-->", end - 3);
  return isUsual ? text.slice(start + 4, end - 3) : undefined;
}

export function isSpareComment(text: string, comment: Token, isPage: boolean): boolean {
  const body = bodyOf(text, comment);
  if (body === undefined || CONDITIONAL.test(body)) return false;
  if (KEPT_COMMENTS.some((pattern) => pattern.test(body))) return false;
  return !isPage || !(READ_IN_A_PAGE.test(body) || isLicenceComment(body));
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
