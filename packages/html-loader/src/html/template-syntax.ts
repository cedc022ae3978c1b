import type { Span } from "@decant/core";

const CLOSERS: Record<string, string> = {
  "{{": "}}",
  "{%": "%}",
  "{#": "#}",
  "<%": "%>",
  "<?": "?>",
  "${": "}",
  "[%": "%]",
  "{!": "!!}",
};

/** The settings that open a page of a site generator, between two lines of "---", "+++" or ";;;". */
const FRONT_MATTER = /^(---|\+\+\+|;;;)\w*[ \t]*\r?\n(?:[^]*?\n)??\1/;
const VALUE = /\$\{|\{\{(?![~-]?\s{0,9}(?:[#/^<>!%*]|else\b))/y;

/** Whether a span of template syntax may steer its engine, and does not just stand for a value. */
export function isStatement(text: string, { start }: Span): boolean {
  VALUE.lastIndex = start;
  return !VALUE.test(text);
}

/** The expressions of Mustache, Jinja, EJS, PHP, `${}` and their like in a text, and its front matter. */
export function findTemplateSyntax(text: string): Span[] {
  const spans: Span[] = [];
  const neverClosed = new Set<string>();
  const opener = /\{(?:[{%]|#\s|!!\s)|<[%?]|\$\{|\[%[\s-]/g;
  opener.lastIndex = FRONT_MATTER.exec(text)?.[0].length ?? 0;
  if (opener.lastIndex > 0) spans.push({ start: 0, end: opener.lastIndex });
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const closer = CLOSERS[match[0].slice(0, 2)]!;
    const close = neverClosed.has(closer) ? -1 : text.indexOf(closer, opener.lastIndex);
    if (close < 0) {
      // PHP's last block needs no end.
      if (text.startsWith("<?php", match.index))
        return [...spans, { start: match.index, end: text.length }];
      neverClosed.add(closer);
    } else {
      opener.lastIndex = close + closer.length;
      spans.push({ start: match.index, end: opener.lastIndex });
    }
  }
  return spans;
}
