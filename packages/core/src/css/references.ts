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
 * Follows `webpackIgnore` comments as css-loader does. One before a declaration or an at-rule, or
 * before a declaration's colon, speaks for all of it. One inside a value speaks for the next URL.
 */
export class IgnoreComments {
  private ignoresAll = false;
  private ignoresNext: boolean | undefined;

  read(comment: string, isInValue: () => boolean): void {
    const verdict = IGNORE_COMMENT.exec(comment)?.[1];
    if (verdict === undefined) return;
    if (isInValue()) this.ignoresNext = verdict === "true";
    else this.ignoresAll = verdict === "true";
  }

  /** Whether the URL that comes now is ignored. */
  take(): boolean {
    const isIgnored = this.ignoresNext ?? this.ignoresAll;
    this.ignoresNext = undefined;
    return isIgnored;
  }

  reset(): void {
    this.ignoresAll = false;
    this.ignoresNext = undefined;
  }
}
