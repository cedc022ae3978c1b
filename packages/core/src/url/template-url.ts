import { undoPercentEscapes } from "./percent-escapes";

/** Mustache, Jinja, EJS, PHP, `${}`, `#{}`, Smarty, Razor, `[[ ]]` and `[% %]`. */
const TEMPLATE_SYNTAX = /[{<`]|\[[[%]|^@[A-Z(]/;
/** `%NAME%`. A name may open with two hex digits, as in `%BASE_URL%`, if they are not an escape. */
const PERCENT_NAME = /%(?![\dA-F]{2}%)[A-Z_]\w*%/;
/** html-loader takes a URL that opens with one of these for a placeholder, too. */
const TEMPLATE_OPENING = /^(?:[}[\]*;,'§$&(=´^°>]|%23|%(?![\da-f]{2}))/i;

/**
 * Whether a URL in HTML may be a placeholder that a template engine fills in later, such as
 * `{{ logo }}`. It is a guess, since `(old)/a.png` is a file's name too: look for the file first.
 */
export function looksLikeTemplate(written: string): boolean {
  const url = written.trim().replace(/[\t\n\r]/g, "");
  const [, beforeFragment = "", fragment = ""] = /^([^#]*)(#[^]*)?$/.exec(url)!;
  return (
    PERCENT_NAME.test(undoPercentEscapes(beforeFragment.replaceAll("%25", "-"))) ||
    TEMPLATE_OPENING.test(beforeFragment) ||
    TEMPLATE_SYNTAX.test(beforeFragment) ||
    /^#\{[^{%]/.test(fragment)
  );
}
