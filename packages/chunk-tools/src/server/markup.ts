import { escapeHtml } from "../escape-html";

/** `true` stands for an attribute with no value. One that is `false` or missing is left out. */
export type Attributes = Record<string, string | boolean | undefined>;

function serialize(attributes: Attributes, quote: (value: string) => string): string[] {
  return Object.entries(attributes).flatMap(([name, value]) => {
    if (!value) return [];
    return value === true ? name : `${name}=${quote(value)}`;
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
