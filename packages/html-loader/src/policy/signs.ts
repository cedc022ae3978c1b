// The signs in a script's text that it can notice a change. Each is a guess: a script that does the
// same thing in other words shows no sign. A sign where there is none only costs some bytes.

/** It reads URLs from the page, so it may derive other URLs from them. */
export const READS_URLS =
  /\.(?:src|srcset|currentSrc|href|poster|backgroundImage|cssText|[a-z]+HTML)\b|getAttribute|getComputedStyle|\.(?:attr|prop|css)\(/;

/** As in `img.src.split("/")` or `[src$="-2.js"]`, which depend on names that they do not hold. */
export const TAKES_URL_APART =
  /(?:(?<!location)\.(src|currentSrc|href)|(?:getAttribute|attr|prop)\(\s*["'](src|href)["']\s*\))\s*\.(?:split|replace|match|slice|substr|lastIndexOf|endsWith)|\[(src)\$=/g;

/** Relative URLs then count from another folder, whose files have other hashes. */
export const WRITES_BASE = /<base\s|createElement\(\s*["'`]base["'`]/;

/** It may depend on the name of its own file. */
export const LOOKS_FOR_OWN_TAG =
  /currentScript|document\.scripts|(?:ByTagName|querySelector(?:All)?|\$|jQuery)\(\s*["'`]script\b|\.stack\b/;

/** It may load files from beside its own. */
export const FINDS_OWN_FOLDER =
  /currentScript|import\.meta\.url|importScripts|ByTagName\(["']script/;

/** It would mean something else in the page than in a file of its own. */
export const NEEDS_OWN_URL = /currentScript|import\.meta|\bimport\s*[("{*]/;

/** As in `fetch("demo.js")`, by a page that shows its own source, or RequireJS's "text!demo.js". */
export const READS_FILE_AS_TEXT =
  /\b(?:text!|(?:fetch|get|open)\(\s*(?:["'`]GET["'`]\s*,\s*)?["'`])([^"'`?#]{1,300}\.(?:m?js|css|html?))["'`?#]/gi;

export const READS_COMMENTS =
  /\b(?:COMMENT_NODE|SHOW_COMMENT)\b|nodeType\s*[!=]==?\s*8\b|["']#comment["']|comment\(\)/;

/** It may find a rule by its place or its selector, which merging rules would change. */
export const READS_CSS_RULES = /\.(?:cssRules|selectorText)\b/;

/** It sets `white-space`, or holds CSS that does. */
export const SHOWS_WHITE_SPACE = /white-?space(?:-?collapse)?\W{1,9}(?:pre|break-spaces)/i;

/**
 * It injects by the names of a function's parameters. AngularJS does, and so may any script that
 * cuts out what stands in brackets, with `/\(([^)]*)\)/` or `indexOf("(")`. `/rgb\(…\)/` is no sign.
 */
export const readsParameters = (code: string): boolean =>
  /\bangular\.(?:module|bootstrap)\(|\$injector\b/.test(code) ||
  /toString\(\)[^]{0,200}?indexOf\(["']\(["']\)/.test(code) ||
  (/(?<![a-z?)])\\\((?:\\s\*)?\((?:\[\^\\?\)\]|\.)[*+]/.test(code) &&
    /(?:\bto|\b)String[(.]/.test(code));

/** It compiles the text of functions, whose variables then have to meet by name. */
export const runsFunctionText = (code: string): boolean =>
  (/Worker\b/.test(code) && /\bBlob\b/.test(code)) ||
  /\bFunction\([^;]{0,200}?(?:\(\$\{[\w.]+\}\)\(|\.toString\(\)|\bString\()/.test(code);

/** RequireJS finds the `require()` calls of such a factory in its text. */
export const DEFINES_WITHOUT_LIST = /\bdefine\s*\(\s*(?:["'][^"'\n]{0,200}["']\s*,\s*)?[^\s["']/;
