import type { ScriptFacts } from "../../script";

const EXTENSIONS = `m?js css json wasm s?html? xml csv txt md tpl template
  svg a?png jpe?g gif webp avif ico cur woff2? [ot]tf eot mp[34] m4a ogg wav webm vtt pdf`;
const FILE_NAME = new RegExp(
  String.raw`["'\x60(]([^\s"'\x60()<>\\?#:*]{1,300}\.(?:${EXTENSIONS.split(/\s+/).join("|")}))(?=["'\x60)\\?#])`,
  "gi",
);
const IGNORED_STRING = /webpackIgnore:\s*true\s*\*\/\s*(["'`]).*?\1/g;

const distinct = (names: string[]): string[] => [...new Set(names)];

/** What stands in quotes or brackets and looks like the URL of a local file. */
export function findMentions(text: string): string[] {
  return distinct(Array.from(text.matchAll(FILE_NAME), ([, name]) => name!));
}

/** The same for CSS, HTML or SVG, whose comments name nothing. A conditional comment and a directive for the server do. */
export function mentionsInMarkup(text: string): string[] {
  return findMentions(text.replace(/\/\*[^]*?(?:\*\/|$)|<!--(?!\[if|#)[^]*?(?:-->|$)/g, ""));
}

/** The same for the strings of a script, less those after a `webpackIgnore: true` comment. */
export function mentionsInScript(code: string, { literals, imports }: ScriptFacts): string[] {
  const strings = [...literals, ...imports.map(({ specifier }) => specifier)];
  const ignored = findMentions((code.match(IGNORED_STRING) ?? []).join());
  const dotted = strings.filter((string) => string.includes("."));
  return findMentions(`"${dotted.join('"\n"')}"`).filter((name) => !ignored.includes(name));
}
