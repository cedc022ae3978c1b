import { attributeOf, keywordOf, type StartTag, valueOf } from "./tokens";

export type ScriptKind = "classic" | "module" | "importmap" | "data";

/** https://mimesniff.spec.whatwg.org/#javascript-mime-type */
const JAVASCRIPT_TYPE =
  /^[\t\n\f\r ]*(?:(?:text|application)\/(?:x-)?(?:java|ecma)script|text\/(?:javascript1\.[0-5]|jscript|livescript))[\t\n\f\r ]*$/i;

const EVENTS = `
  abort afterprint animation(?:cancel|end|iteration|start) auxclick before(?:input|match|print|toggle|unload)
  blur cancel canplay(?:through)? change click close contextmenu copy cuechange cut dblclick
  drag(?:end|enter|leave|over|start)? drop durationchange emptied ended error focus(?:in|out)? formdata
  hashchange input invalid key(?:down|press|up) load(?:eddata|edmetadata|start)? message
  mouse(?:down|enter|leave|move|out|over|up|wheel) offline online page(?:hide|show) paste pause play(?:ing)?
  pointer(?:cancel|down|enter|leave|move|out|over|up) popstate progress ratechange reset resize
  scroll(?:end)? seek(?:ed|ing) select(?:start)? stalled storage submit suspend timeupdate toggle
  touch(?:cancel|end|move|start) transition(?:cancel|end|run|start) unload volumechange waiting wheel`;

/** Other attributes that start with "on", such as `once` and `online`, are not code. */
export const EVENT_HANDLER = new RegExp(`^on(?:${EVENTS.trim().split(/\s+/).join("|")})$`, "i");

/**
 * How a browser takes a `<script>`. Any other type, even "text/javascript;a=b", is a data block.
 * https://html.spec.whatwg.org/multipage/scripting.html#prepare-the-script-element
 */
export function scriptKindOf(text: string, tag: StartTag): ScriptKind {
  const language = valueOf(text, tag, "language");
  const type = valueOf(text, tag, "type") ?? (language ? `text/${language}` : "");
  if (type === "" || JAVASCRIPT_TYPE.test(type)) return "classic";
  const keyword = keywordOf(text, tag, "type");
  return keyword === "module" || keyword === "importmap" ? keyword : "data";
}

export const isJavaScript = (text: string, tag: StartTag): boolean =>
  ["classic", "module"].includes(scriptKindOf(text, tag));

/** Whether the text of a `<script>` or a `<style>` is JavaScript or CSS that may lose its layout. */
export function holdsCode(text: string, tag: StartTag): boolean {
  const has = (name: string): boolean => attributeOf(tag, name) !== undefined;
  // `lang` names a language to compile from, and the other two are checked byte for byte.
  if (tag.isForeign || has("lang") || has("integrity") || has("amp-boilerplate")) return false;
  // Beside `src`, the text is settings for the script to read.
  if (tag.name === "script") return !has("src") && isJavaScript(text, tag);
  return tag.name === "style" && /^(?:text\/css)?$/i.test(valueOf(text, tag, "type") ?? "");
}

/** Whether a tag means the same without its `type` attribute. */
export function hasDefaultType(text: string, tag: StartTag): boolean {
  const type = valueOf(text, tag, "type");
  if (type === undefined) return false;
  if (tag.name !== "script") return /^(?:text\/css)?$/i.test(type);
  const language = valueOf(text, tag, "language");
  const isClassicWithout = !language || JAVASCRIPT_TYPE.test(`text/${language}`);
  return isClassicWithout && scriptKindOf(text, tag) === "classic";
}

/** A Content Security Policy knows inline code by the hash of its every byte. */
export const hasCspHashes = (text: string): boolean =>
  /sha(?:256|384|512)-(?<=(?:'|&#?\w+;).{7})(?<!integrity\s*=\s*'.{7})/i.test(text);
