import type { Span } from "@decant/core";
import { unignoredTags } from "../references";
import { attributeOf, type Token, tokenize, valueOf } from "../tokens";

/** An `<include>` element or a server-side directive. */
export interface Directive extends Span {
  /** The path to include; empty if it names none. Absent for another directive, such as `#echo`. */
  url?: string;
  /** What it asks for that includes cannot do, in words. */
  unsupported?: string;
}

const MAY_INCLUDE = /<include[\s/>]|<!--\s*#/i;
/** https://httpd.apache.org/docs/2.4/mod/mod_include.html#elements; nginx allows a space after "#". */
const SERVER_DIRECTIVE =
  /<!--(?:#\s*|\s+#(?=include\s+(?:file|virtual)\s*=))(include|if|set|echo|exec|config|fsize|flastmod|printenv|block)(?=\s|-->)([^]{0,4096}?)-->/gi;
const SERVER_PATH = /\s(?:file|virtual)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/gi;

function findElements(text: string, tokens: readonly Token[]): Directive[] {
  const wanted = new Set<Token>(unignoredTags(text, tokens));
  const tags = tokens.filter((token) => "name" in token && token.name === "include");
  return tags.flatMap((tag, index) => {
    if (tag.kind !== "start" || !wanted.has(tag)) return [];
    // With no end tag it is taken as empty, so that it cannot swallow the rest of the page.
    const next = tags[index + 1];
    const endTag = next?.kind === "end" ? next : undefined;
    const url = valueOf(text, tag, "src")?.trim() ?? "";
    const directive: Directive = { start: tag.start, end: (endTag ?? tag).end, url };
    if (attributeOf(tag, "locals")) directive.unsupported = "The `locals` attribute";
    if (endTag && /\S/.test(text.slice(tag.end, endTag.start))) {
      directive.unsupported = "The content of <include>";
    }
    return [directive];
  });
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

/** The directives of a text, in order. One inside a comment or inside an `<include>` is left out. */
export function findDirectives(text: string): Directive[] {
  if (!MAY_INCLUDE.test(text)) return [];
  const tokens = tokenize(text);
  const directives = new Set([...findElements(text, tokens), ...findServerDirectives(text)]);
  const comments = tokens.filter(({ kind }) => kind === "comment");
  // The sort is stable, so a directive comes before the comment that it is written as.
  const spans: Directive[] = [...directives, ...comments].sort((a, b) => a.start - b.start);
  const outermost: Directive[] = [];
  for (const span of spans) {
    if (span.start >= (outermost.at(-1)?.end ?? 0)) outermost.push(span);
  }
  return outermost.filter((span) => directives.has(span));
}
