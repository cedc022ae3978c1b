// Where html-minifier-terser misreads a script or its type, before it runs and after.
import type { Span } from "@decant/core";
import { analyzeScript } from "../../script";
import { readValue } from "../../html/attribute-value";
import { attributeOf, type StartTag, type Token, tokenize } from "../../html/tokens";
import { Editor, type TextWithHoles } from "../editor";
import { EVENT_HANDLER, hasDefaultType, holdsCode } from "../../html/languages";

const startTags = (tokens: readonly Token[]): StartTag[] =>
  tokens.filter((token) => token.kind === "start");

const handlersOf = (tag: StartTag): Span[] =>
  tag.attributes.filter(({ name }) => EVENT_HANDLER.test(name));

/**
 * The values to hide: a type such as "text/javascript;consent=ads", which it would take out so that
 * the script runs, and a handler with character references, which it would read as operators.
 */
export function findMisreadValues(text: string, tokens: readonly Token[]): Span[] {
  return startTags(tokens).flatMap((tag) => {
    const misread = handlersOf(tag).filter(({ start, end }) =>
      text.slice(start, end).includes("&"),
    );
    const type = /^(?:script|style)$/.test(tag.name) ? attributeOf(tag, "type") : undefined;
    if (!type || hasDefaultType(text, tag)) return misread;
    const looksDefault = /^(?:(?:text\/css|[^;]*(?:java|ecma|j)script)\s*)?(?:;|$)/i;
    return looksDefault.test(readValue(text, type).trim()) ? [...misread, type] : misread;
  });
}

const parses = (code: string): boolean => /classic|module/.test(analyzeScript(code).syntax);

/** It takes the last semicolon off every script, though `while (next());` needs its own. */
export function restoreLastSemicolons<Hole extends Span>({
  text,
  holes,
}: TextWithHoles<Hole>): TextWithHoles<Hole> {
  const editor = new Editor(text, holes);
  const restore = (span: Span, wrap: (code: string) => string): void => {
    const code = text.slice(span.start, span.end);
    const lacksSemicolon = /(?:[):]|else)$/.test(code) && !parses(wrap(code));
    if (lacksSemicolon && parses(wrap(`${code};`))) editor.replace(span.end, span.end, ";");
  };
  for (const tag of startTags(tokenize(text))) {
    for (const handler of handlersOf(tag)) restore(handler, (code) => `function f(){${code}\n}`);
    if (tag.name === "script" && holdsCode(text, tag)) restore(tag.content!, (code) => code);
  }
  return editor.finish();
}
