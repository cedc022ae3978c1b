import type { Span } from "@decant/core";

const CLOSERS: Record<string, string> = {
  "{{": "}}",
  "{%": "%}",
  "{#": "#}",
  "<%": "%>",
  "<?": "?>",
  "${": "}",
};

/** The expressions of Mustache, Jinja, EJS, PHP and `${}` in a text. */
export function findTemplateSyntax(text: string): Span[] {
  const spans: Span[] = [];
  const neverClosed = new Set<string>();
  const opener = /\{[{%]|\{#\s|<[%?]|\$\{/g;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const closer = CLOSERS[match[0].slice(0, 2)]!;
    const close = neverClosed.has(closer) ? -1 : text.indexOf(closer, opener.lastIndex);
    if (close < 0) {
      neverClosed.add(closer);
    } else {
      opener.lastIndex = close + closer.length;
      spans.push({ start: match.index, end: opener.lastIndex });
    }
  }
  return spans;
}
