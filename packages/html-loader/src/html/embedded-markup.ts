import type { Span } from "@decant/core";
import { type DecodedValue, decodeValue } from "./attribute-value";
import { scriptKindOf } from "./languages";
import { attributeOf, keywordOf, type StartTag, type Token } from "./tokens";

/** HTML that is only text to the page's parser, and that another program will parse. */
export interface EmbeddedMarkup extends DecodedValue {
  /** The characters with which a URL could end the comment, the script or the attribute. */
  unsafe: string;
}

/** Outlook and old IE read `<!--[if mso]>…<![endif]-->`, and a proxy unwraps `<!--esi …-->`. */
const OPENS_MARKUP = /<!--(?:\s*\[if\s|esi\s)/iy;
const TEMPLATE_TYPE =
  /te?mpl|tpl|html|handlebars|mustache|jsrender|underscore|ractive|nunjucks|twig|ejs/;
const CODE_OR_DATA_TYPE = /json|script|babel|[jt]sx|plain|markdown|\/xml/;
const OPENS_AS_MARKUP = /\s*(?:<|\{[{%#])/y;

export const verbatim = (text: string, { start, end }: Span): DecodedValue => ({
  value: text.slice(start, end),
  offsetOf: (index) => start + index,
});

/** Each library has a type of its own, so one that is not known counts if its text looks the part. */
function holdsTemplate(text: string, tag: StartTag): boolean {
  if (tag.isForeign || scriptKindOf(text, tag) !== "data") return false;
  const type = keywordOf(text, tag, "type") ?? "";
  if (TEMPLATE_TYPE.test(type)) return !/json|markdown/.test(type);
  OPENS_AS_MARKUP.lastIndex = tag.end;
  return !CODE_OR_DATA_TYPE.test(type) && OPENS_AS_MARKUP.test(text);
}

/** The markup in a conditional comment, in a script that holds a template, or in `srcdoc`. */
export function markupIn(text: string, token: Token): EmbeddedMarkup | undefined {
  if (token.kind === "comment") {
    OPENS_MARKUP.lastIndex = token.start;
    if (!OPENS_MARKUP.test(text)) return undefined;
    const markup = verbatim(text, { start: OPENS_MARKUP.lastIndex, end: token.end });
    // `<!--[if !mso]><!-->` holds nothing: what it reveals comes after it.
    return /<[a-z]/i.test(markup.value) ? { ...markup, unsafe: ">" } : undefined;
  }
  if (token.kind !== "start" || !token.content) return undefined;
  if (token.name === "script" && holdsTemplate(text, token))
    return { ...verbatim(text, token.content), unsafe: "<" };
  const srcdoc = token.name === "iframe" && attributeOf(token, "srcdoc");
  return srcdoc ? { ...decodeValue(text, srcdoc), unsafe: `"'<> ` } : undefined;
}
