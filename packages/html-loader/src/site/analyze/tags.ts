import { readValue } from "../../html/attribute-value";
import type { Token } from "../../html/tokens";
import type { PageHole } from "./page-analysis";

const HEAD_TAGS = new Set(
  "html head base link meta noscript script style template title".split(" "),
);

/** How a token changes the number of open elements whose content does not load. */
function changeOfInertDepth(token: Token): number {
  if (!("name" in token) || (token.name !== "noscript" && token.name !== "template")) return 0;
  return token.kind === "start" ? 1 : -1;
}

/** The holes, each of a `<script>` or a `<link>` with its tag as it stands in `text`. */
export function withTags(text: string, tokens: readonly Token[], holes: PageHole[]): PageHole[] {
  const result = [...holes];
  let next = 0;
  let inertDepth = 0;
  for (const token of tokens) {
    inertDepth = Math.max(0, inertDepth + changeOfInertDepth(token));
    if (token.kind !== "start" || (token.name !== "script" && token.name !== "link")) continue;
    const { name, start, end, content, isForeign } = token;
    const attributes = token.attributes.map((at) => ({ ...at, value: readValue(text, at) }));
    const tag = { name, start, end, attributes, content, isInert: isForeign || inertDepth > 0 };
    const own = attributes.find((at) => at.name === (name === "link" ? "href" : "src")) ?? content;
    for (; next < holes.length && holes[next]!.start < (content?.end ?? end); next++) {
      const hole = holes[next]!;
      if (own && !hole.isEmbedded && hole.start >= own.start && hole.end <= own.end)
        result[next] = { ...hole, tag };
    }
  }
  return result;
}

/** Where a browser would close the head: at `</head>`, or before the first thing that is not of it. */
export function endOfHead(text: string, tokens: readonly Token[]): number {
  let end = 0;
  let outermost: Token | undefined;
  let inertDepth = 0;
  for (const token of tokens) {
    const name = "name" in token ? token.name : undefined;
    if (inertDepth === 0) {
      if (/\S/.test(text.slice(end, token.start)) || (name && !HEAD_TAGS.has(name))) break;
      if (token.kind === "end" && (name === "head" || name === "html")) return token.start;
      outermost = token;
    }
    inertDepth = Math.max(0, inertDepth + changeOfInertDepth(token));
    end = token.kind === "start" && token.content ? token.content.end : token.end;
  }
  // A tag added after an element or a comment that never closes would be inside it.
  const isOpenComment = outermost?.kind === "comment" && text[end - 1] !== ">";
  const isOpenText = outermost?.kind === "start" && outermost.content?.end === text.length;
  return inertDepth > 0 || isOpenComment || isOpenText ? outermost!.start : end;
}
