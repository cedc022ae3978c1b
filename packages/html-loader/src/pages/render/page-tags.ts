import { escapeUrl } from "@decant/core";
import { type PageHole, type PageTag, valueIn } from "../page";
import type { Site } from "../site";
import { type Attributes, type Edits, formatTag } from "./edits";
import {
  attributesOfStyle,
  canInlineLink,
  canInlineScript,
  inlineCss,
  inlineScript,
} from "./inline";
import type { Outputs } from "./outputs";
import type { PageUrls } from "./page-urls";

const DEFAULT_INLINE_LIMIT = 4096;

/** Points a page's tags at output files, and makes new ones: with integrity, or inline. */
export class PageTags {
  /** A `<link rel="preload">` for each script that is loaded. */
  readonly scriptHints = new Map<string, string>();

  constructor(
    private readonly site: Site,
    private readonly outputs: Outputs,
    private readonly urls: PageUrls,
    private readonly edits: Edits,
  ) {}

  /** Fills a hole with a file's URL. */
  point(hole: PageHole, name: string, query = ""): void {
    const { tag, role } = hole;
    const url = this.urls.ofFile(name) + (name.includes("?") ? "" : query);
    const integrity = this.integrityFor(name, tag, role !== "manifest");
    if (role === "inline-module") this.edits.setAttributes(tag!, { src: url });
    this.edits.replace(hole, role === "inline-module" ? "" : escapeUrl(url, hole.unsafe));
    if (!tag) return;
    this.edits.setAttributes(tag, integrity);
    if (tag.name === "script" && valueIn(tag, "nomodule") === undefined) {
      const crossorigin = valueIn(tag, "crossorigin") ?? integrity.crossorigin;
      this.hint(url, role !== "classic-script", { ...integrity, crossorigin });
    }
  }

  /** Puts a stylesheet or a script in the place of its tag if it may, and else points at it. */
  load(hole: PageHole, name: string, query = ""): void {
    const { tag, role } = hole;
    const isModule = role !== "classic-script";
    const mayInline =
      tag && (tag.name === "link" ? canInlineLink(tag) : canInlineScript(tag, isModule));
    const text = mayInline ? this.inlinable(name) : undefined;
    const code = text !== undefined && tag!.name === "script" ? inlineScript(text) : undefined;
    if (text !== undefined && tag!.name === "link") {
      this.edits.replace(tag!, this.style(name, text, attributesOfStyle(tag!)));
    } else if (code !== undefined && tag!.content) {
      this.edits.setAttributes(tag!, {
        src: false,
        integrity: false,
        crossorigin: false,
        charset: false,
      });
      this.edits.replace(tag!.content, code);
      this.outputs.inlined.add(name);
    } else {
      this.point(hole, name, query);
      if (valueIn(tag, "charset")) this.edits.setAttributes(tag!, { charset: "utf-8" });
    }
  }

  script(name: string, attributes: Attributes): string {
    const src = this.urls.ofFile(name);
    const integrity = this.integrityFor(name);
    this.hint(src, attributes.type === "module", {
      crossorigin: attributes.crossorigin,
      ...integrity,
    });
    return formatTag("script", { src, ...attributes, ...integrity });
  }

  stylesheet(name: string, mayInline: boolean): string {
    const text = mayInline ? this.inlinable(name) : undefined;
    if (text !== undefined) return this.style(name, text, {});
    return formatTag("link", {
      rel: "stylesheet",
      href: this.urls.ofFile(name),
      ...this.integrityFor(name),
    });
  }

  /** An `integrity` that the page already has is recomputed, whatever the option says. */
  integrityFor(name: string, tag?: PageTag, isCode = true): Attributes {
    const { integrity: option } = this.site.options;
    const old = valueIn(tag, "integrity");
    if (old === undefined && !(option && isCode)) return {};
    const algorithm = /sha(?:256|384|512)/.exec(old ?? String(option))?.[0] ?? "sha384";
    const needsMode = old === undefined && valueIn(tag, "crossorigin") === undefined;
    return {
      integrity: this.outputs.integrityOf(name, algorithm),
      ...(needsMode && { crossorigin: "anonymous" }),
    };
  }

  private hint(href: string, isModule: boolean, attributes: Attributes): void {
    const kind = isModule ? { rel: "modulepreload" } : { rel: "preload", as: "script" };
    if (this.site.options.hints)
      this.scriptHints.set(href, formatTag("link", { ...kind, href, ...attributes }));
  }

  private style(name: string, css: string, attributes: Attributes): string {
    this.outputs.inlined.add(name);
    return formatTag("style", attributes, inlineCss(css, this.urls.peek(name)));
  }

  /** Hot updates swap links, so nothing is inlined under a development server. */
  private inlinable(name: string): string | undefined {
    const { inline } = this.site.options;
    const bytes = inline && !this.site.entries.live ? this.outputs.bytesOf(name) : undefined;
    return bytes && bytes.length < (inline === true ? DEFAULT_INLINE_LIMIT : Number(inline))
      ? bytes.toString()
      : undefined;
  }
}
