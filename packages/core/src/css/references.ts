import type { Span } from "../text/holes";
import { unescapeCss } from "./tokens";

/** A URL in CSS. The span is its text inside any quotes, up to its `#fragment`: the hole to fill. */
export interface CssUrl extends Span {
  /** The whole URL, fragment included, with CSS escapes undone. */
  url: string;
  quote: '"' | "'" | "";
  /** The custom property whose value holds it, such as "--icon", or "initial-value" in `@property`. */
  customProperty?: string;
}

const FRAGMENT = /\\?#|\\0{0,3}23(?![\da-f])|\\000023/i;
const IGNORE_COMMENT = /webpackIgnore:\s*(true|false)/;
/** What may part a comment from its URL. css-loader looks into a function, but not into `image-set()`. */
const GAP = /^[\s:]*(?:(?!(?:-webkit-)?image-set)[\w-]+\(\s*)?$/i;

export function cssUrlAt(text: string, { start, end }: Span, quote: string): CssUrl {
  const written = text.slice(start, end);
  const fragment = written.search(FRAGMENT);
  return {
    start,
    end: fragment < 0 ? end : start + fragment,
    url: unescapeCss(written),
    quote: quote as CssUrl["quote"],
  };
}

/**
 * Follows `webpackIgnore` comments as css-loader does. A comment speaks for what comes right after it:
 * a whole declaration or at-rule, or one URL. One before a colon speaks for the value's first URL.
 */
export class IgnoreComments {
  private ignoresItem = false;
  private inner?: { ignores: boolean; end: number };

  constructor(private readonly text: string) {}

  read({ start, end }: Span, isBeforeItem: boolean): void {
    const verdict = IGNORE_COMMENT.exec(this.text.slice(start, end))?.[1];
    if (isBeforeItem) this.ignoresItem = verdict === "true";
    else this.inner = verdict === undefined ? undefined : { ignores: verdict === "true", end };
  }

  /** Whether the string or function that starts at `offset` is ignored. */
  ignores(offset: number): boolean {
    const { inner } = this;
    if (!inner) return this.ignoresItem;
    this.inner = undefined;
    return GAP.test(this.text.slice(inner.end, offset)) ? inner.ignores : this.ignoresItem;
  }

  reset(): void {
    this.ignoresItem = false;
    this.inner = undefined;
  }
}
