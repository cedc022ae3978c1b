// What a file spells out that may be the URL of another file, or a part of one. Comments and prose
// name nothing: "never commit local.json" must not publish that file.
import { isScript, isStylesheet } from "@decant/core";
import { readValue } from "../../html/attribute-value";
import { findDirectives } from "../../html/includes/directives";
import { isJavaScript } from "../../html/languages";
import { tokenize } from "../../html/tokens";
import { urlsInSrcset } from "../../html/url-lists";
import { FINDS_OWN_FOLDER } from "../../policy/signs";
import { skim } from "../../script";

export interface SpelledNames {
  /** Whole URLs, and the starts of computed ones: "rows/" of `"rows/" + id + ".json"`. */
  readonly names: Set<string>;
  /** The ends of computed URLs: ".json" of the same. */
  readonly endings: Set<string>;
  /** URLs that a browser opens. One of a folder means its index page, and not all that is in it. */
  readonly links: Set<string>;
  /** The ids of AMD modules, as files. They count from a folder that the loader's config names. */
  readonly moduleIds: Set<string>;
  /** What a server is asked to paste in. */
  readonly includes: Set<string>;
  /** A script here looks up its own URL, to load files from beside it. */
  findsOwnFolder: boolean;
  /** A script here calls an AMD loader, as the wrapper of most libraries can. */
  isAmd: boolean;
}

export type Language = "markup" | "css" | "script" | "data";

const LANGUAGES: [Language, RegExp][] = [
  ["markup", /\.(?:[sx]?html?|stm|svg|vue|svelte|tpl|template|hbs|handlebars|mustache|ejs|njk)$/i],
  [
    "data",
    /\.(?:json[5lc]?|geojson|webmanifest|importmap|xml|xsl|rss|atom|txt|[ct]sv|ya?ml|toml)$/i,
  ],
  ["data", /\.(?:md|markdown|m3u8?|mpd|vtt|gltf|appcache|php\d?|phtml|inc|aspx?|jspx?|cfml?)$/i],
];

export function languageOf(file: string): Language | undefined {
  // It lists what is to stay unseen.
  if (/[\\/]robots\.txt$/.test(file)) return undefined;
  if (isStylesheet(file)) return "css";
  const [language] = LANGUAGES.find(([, pattern]) => pattern.test(file)) ?? [];
  return language ?? (isScript(file) ? "script" : undefined);
}

const LONGEST_NAME = 512;
const NAMES_NO_FILE =
  /^(?:class|id|alt|title|rel|type|as|name|for|role|lang|media|placeholder|label|d|aria-.*)$/;
const IS_LINK = /^(?:href|xlink:href|src|action|formaction)$/;
/** As in "tiles/{z}/{x}.png", "rows/%s.json" or "rows/:id". */
const PLACEHOLDER = /\$?\{{1,2}[^{}]{0,80}\}{1,2}|%[sd]\b|(?<=\/):\w+|\*+/;
const ENDING = /^[^\p{L}\d].*\.\w+$|^\.\w+$/u;
const DELIMITER = /["'()<>\n\r\t,;=|]|: |^[ \t]*- |\\"/m;
const CSS_URL = /\/\*[^]*?(?:\*\/|$)|"([^"\n]{0,512})"|'([^'\n]{0,512})'|\(([^"'()\n]{1,512})\)/g;
const AMD_CALL = /\b(?:define|require(?:js)?)\(\s{0,40}(?:[[{]|function\b|["'][^"']{1,200}["'],)/;

class Reader {
  readonly found: SpelledNames = {
    names: new Set(),
    endings: new Set(),
    links: new Set(),
    moduleIds: new Set(),
    includes: new Set(),
    findsOwnFolder: false,
    isAmd: false,
  };

  markup(text: string): void {
    for (const { url } of findDirectives(text)) if (url) this.found.includes.add(url);
    for (const tag of tokenize(text)) {
      if (tag.kind !== "start") continue;
      for (const attribute of tag.attributes) {
        if (!NAMES_NO_FILE.test(attribute.name))
          this.attribute(attribute.name, readValue(text, attribute));
      }
      const content = tag.content ? text.slice(tag.content.start, tag.content.end) : "";
      if (tag.name === "style") this.css(content);
      if (tag.name !== "script") continue;
      if (isJavaScript(text, tag)) this.script(content);
      else this.data(content);
    }
  }

  css(text: string): void {
    for (const [, ...urls] of text.matchAll(CSS_URL)) this.name(urls.join(""));
  }

  script(code: string): void {
    const isAmd = AMD_CALL.test(code);
    for (const literal of skim(code).literals) {
      this.name(literal, true);
      if (isAmd && literal.length <= LONGEST_NAME) this.moduleId(literal);
      // A string may hold HTML or CSS, as in `"<img src='rows/" + id`.
      if (/["'(]/.test(literal)) this.pieces(literal, true);
    }
    this.found.isAmd ||= isAmd;
    this.found.findsOwnFolder ||= FINDS_OWN_FOLDER.test(code);
  }

  data(text: string): void {
    const unescaped = text.replaceAll("\\/", "/");
    for (const piece of unescaped.split('"')) this.name(piece);
    this.pieces(unescaped);
  }

  private attribute(name: string, value: string): void {
    if (IS_LINK.test(name) && !PLACEHOLDER.test(value)) return void this.found.links.add(value);
    if (/^(?:on|[@:]|[vx]-)/.test(name)) this.script(value);
    const candidates = name.endsWith("srcset") ? urlsInSrcset(value) : [];
    for (const { start, end } of candidates) this.name(value.slice(start, end));
    // RequireJS adds the ending to `data-main`.
    this.name(name === "data-main" ? value.replace(/(?:\.js)?$/, ".js") : value);
    this.pieces(value);
  }

  /** "views/list" is a script. What a plugin loads, as in "text!views/list.html", is a file of any kind. */
  private moduleId(id: string): void {
    const resource = id.slice(id.lastIndexOf("!") + 1);
    this.found.moduleIds.add(resource === id ? `${id}.js` : resource);
  }

  private pieces(text: string, isCode = false): void {
    for (const piece of text.split(DELIMITER)) this.name(piece, isCode);
  }

  private name(written: string, isCode = false): void {
    if (written.length > LONGEST_NAME) return;
    const parts = written.trim().split(PLACEHOLDER);
    const last = parts.at(-1)!.split(/[?#]/, 1)[0]!;
    if (parts[0]) this.found.names.add(parts[0]);
    if ((isCode || parts.length > 1) && ENDING.test(last)) this.found.endings.add(last);
  }
}

export function spelledNamesIn(text: string, language: Language): SpelledNames {
  const reader = new Reader();
  reader[language](text);
  return reader.found;
}
