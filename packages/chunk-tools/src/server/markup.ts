import { diagnose } from "../diagnostics";
import { escapeHtml } from "../escape-html";

/** `true` stands for an attribute with no value. One that is `false`, `null` or missing is left out. */
export type Attributes = Record<string, string | number | boolean | null | undefined>;

/** A name cannot be escaped. https://html.spec.whatwg.org/multipage/syntax.html#syntax-attribute-name */
const ATTRIBUTE_NAME = /^[^\s\p{Cc}"'<>/=]+$/u;

/** A caller's attributes, in lower case: HTML would take `Defer` and `defer` for a repeat. */
export function normalizeAttributes(attributes: Attributes = {}): Attributes {
  return Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => {
      if (!ATTRIBUTE_NAME.test(name)) throw diagnose("DECANT_ATTRIBUTE_NAME_INVALID", { name });
      return [name.toLowerCase(), value];
    }),
  );
}

function serialize(attributes: Attributes, quote: (value: string) => string): string[] {
  return Object.entries(attributes).flatMap(([name, value]) => {
    if (value === false || value === null || value === undefined) return [];
    return value === true ? name : `${name}=${quote(String(value))}`;
  });
}

export function startTag(name: string, attributes: Attributes): string {
  return `<${[name, ...serialize(attributes, (value) => `"${escapeHtml(value)}"`)].join(" ")}>`;
}

/** Percent-encodes what `unsafe` finds. A header holds ASCII only, and a line break would end it. */
function encode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) => encodeURIComponent(run));
}

/** One link of a `Link` header. https://www.rfc-editor.org/rfc/rfc8288#section-3 */
export function linkValue(url: string, parameters: Attributes): string {
  const quote = (value: string): string =>
    /^[\w-]+$/.test(value) ? value : `"${encode(value, /[^ -~]+|["\\]/g)}"`;
  return [`<${encode(url, /[^!-~]+|[<>"]/g)}>`, ...serialize(parameters, quote)].join("; ");
}
