import type { Span } from "../text/holes";
import { significantCssValues } from "./component-values";
import { layerNames, urlValueOf } from "./preludes";
import { type CssUrl, cssUrlAt } from "./references";
import type { CssStatement } from "./statement";
import { unescapeCss } from "./tokens";
import { isValidBlockRule } from "./valid-rules";

/** An `@import` rule. The span is the whole rule with its semicolon. */
export interface CssImport extends Span {
  target: CssUrl;
  /** Where the string or the `url()` ends. */
  targetEnd: number;
  /** What follows the URL: `layer()`, `supports()` and media queries, as written. */
  conditions: string;
  /** Under a `webpackIgnore: true` comment. */
  ignored: boolean;
  /** Other rules come before it, so a browser does not load it. */
  isMisplaced: boolean;
}

export interface CssNamespace extends Span {
  /** Empty for the default namespace. */
  prefix: string;
  url: string;
}

/** A rule that a browser drops, but that could take effect or do harm in a joined file. */
export interface DroppedRule extends Span {
  kind: "Unexpected }" | "Unfinished rule" | "Malformed @import";
  /** Where the fault is. */
  offset: number;
}

/** A sheet has these in this order, and a rule that comes after its turn is dropped. */
const LAYERS = 0;
const IMPORTS = 1;
const NAMESPACES = 2;
const OTHER_RULES = 3;

/** Most sheets have none of the first three, under any spelling, and so need no selector read. */
const MAY_HAVE_TURN = /@(?:layer|import|namespace|[a-z]*\\)/i;

/**
 * Collects the statements whose meaning depends on where in a file they stand.
 * https://www.w3.org/TR/css-cascade-5/#at-import
 */
export class SheetOutline {
  readonly charsets: Span[] = [];
  readonly layers: Span[] = [];
  readonly imports: CssImport[] = [];
  readonly namespaces: CssNamespace[] = [];
  readonly dropped: DroppedRule[] = [];
  private turn: number;

  constructor(private readonly text: string) {
    this.turn = MAY_HAVE_TURN.test(text) ? LAYERS : OTHER_RULES;
  }

  add(statement: CssStatement): void {
    const { start, end, atKeyword, hasBlock, strayBrace } = statement;
    if (strayBrace !== undefined) {
      this.drop(statement, "Unexpected }", strayBrace);
    } else if (atKeyword === "import") {
      this.addImport(statement);
    } else if (hasBlock) {
      if (this.turn < OTHER_RULES && isValidBlockRule(this.text, statement))
        this.turn = OTHER_RULES;
    } else if (atKeyword === "charset") {
      this.charsets.push({ start, end });
    } else if (atKeyword === "layer") {
      this.addLayers(statement);
    } else if (atKeyword === "namespace") {
      this.addNamespace(statement);
    } else if (atKeyword === undefined) {
      this.drop(statement, "Unfinished rule");
    }
  }

  private addLayers({ start, end, prelude }: CssStatement): void {
    if (this.turn === OTHER_RULES || !layerNames(this.text, prelude)?.length) return;
    if (this.turn === LAYERS) this.layers.push({ start, end });
    else this.turn = OTHER_RULES;
  }

  private addImport(statement: CssStatement): void {
    const { text } = this;
    const { start, end, prelude, hasBlock, isIgnored } = statement;
    const [first] = significantCssValues(text, prelude);
    const url = urlValueOf(text, first);
    if (!first || !url || hasBlock) return this.drop(statement, "Malformed @import");
    this.imports.push({
      start,
      end,
      target: cssUrlAt(text, url.inside, url.type === "string" ? url.name : ""),
      targetEnd: first.end,
      conditions: text.slice(first.end, prelude.end).trim(),
      ignored: isIgnored,
      isMisplaced: this.turn > IMPORTS,
    });
    this.turn = Math.max(this.turn, IMPORTS);
  }

  private addNamespace(statement: CssStatement): void {
    const { text } = this;
    const { start, end, prelude } = statement;
    const [first, second, third] = significantCssValues(text, prelude);
    const prefix = first?.type === "ident" ? first : undefined;
    const url = urlValueOf(text, prefix ? second : first);
    if (!url || (prefix ? third : second) || this.turn > NAMESPACES) return;
    const read = (span: Span): string => unescapeCss(text.slice(span.start, span.end));
    this.namespaces.push({ start, end, prefix: prefix ? read(prefix) : "", url: read(url.inside) });
    this.turn = NAMESPACES;
  }

  private drop({ start, end }: Span, kind: DroppedRule["kind"], offset = start): void {
    this.dropped.push({ start, end, kind, offset });
  }
}
