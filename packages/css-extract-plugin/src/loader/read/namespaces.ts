import {
  type CssNamespace,
  type CssValue,
  cssValues,
  forEachCssItem,
  hashOf,
  significantCssValues,
  type Span,
  unescapeCss,
} from "@decant/core";
import type { Block, TextHole } from "../../sheet";

/** In these, the default namespace applies to the last compound only if it names a type. */
const LOGICAL_PSEUDO_CLASS = /^(?:is|where|not|has)$/;
const TAKES_SELECTOR = /^(?:host|host-context|slotted|cue|selector|nth-child|nth-last-child)$/;
const HOLDS_STYLE_RULES = /^(?:media|supports|container|layer|scope|starting-style)$/;
const COMBINATOR = /^[>+~]$/;

/**
 * What lets a sheet with `@namespace` rules share a file. Each namespace gets a prefix that is made
 * from its URL, so that no two sheets disagree, and the default namespace is spelled out:
 *
 *     @namespace url(svg); a, .b {}   ->   @namespace ns-1f2e "svg"; ns-1f2e|a, ns-1f2e|*.b {}
 *
 * https://www.w3.org/TR/selectors-4/#type-nmsp
 */
export function shareableNamespaces(text: string, declared: CssNamespace[]): Block["namespaces"] {
  if (declared.length === 0) return undefined;
  const prefixOf = (url: string): string => `ns-${hashOf(url, 8)}`;
  const escape = (character: string): string => `\\${character.charCodeAt(0).toString(16)} `;
  const rules = declared.map(
    ({ url }) => `@namespace ${prefixOf(url)} "${url.replace(/["\\\n\r\f]/g, escape)}";`,
  );
  const prefixer = new Prefixer(text, new Map(declared.map((it) => [it.prefix, prefixOf(it.url)])));
  for (const rule of declared) prefixer.replace(rule, "");
  prefixer.readRules();
  return { rules, holes: prefixer.holes };
}

class Prefixer {
  readonly holes: TextHole[] = [];

  /** `prefixes` maps the sheet's own to the new ones, and "" to that of the default namespace. */
  constructor(
    private readonly text: string,
    private readonly prefixes: Map<string, string>,
  ) {}

  replace({ start, end }: Span, text: string): void {
    this.holes.push({ kind: "text", start, end, text });
  }

  readRules(): void {
    /** By depth, whether the open block holds style rules. That of `@keyframes` does not. */
    const holdsRules = [true];
    forEachCssItem(this.text, ({ first, end, terminator, depth }) => {
      if (terminator !== "{") return;
      const prelude = this.valuesIn({ inside: { start: first, end } });
      holdsRules[depth + 1] = holdsRules[depth]! && this.readPrelude(prelude);
    });
  }

  /** Tells whether the rule's block holds style rules. */
  private readPrelude(prelude: CssValue[]): boolean {
    const [first, keyword] = prelude;
    if (!first || first.name.startsWith("--")) return false;
    if (first.name !== "@") {
      this.readSelectors(prelude);
    } else if (keyword?.name === "scope" || keyword?.name === "supports") {
      for (const value of prelude) {
        const isSelector =
          keyword.name === "scope" ? value.name === "(" : value.name === "selector";
        if (isSelector) this.readSelectors(this.valuesIn(value));
      }
    }
    return first.name !== "@" || HOLDS_STYLE_RULES.test(keyword?.name ?? "");
  }

  private readSelectors(values: CssValue[], sparesSubject = false): void {
    let compounds: CssValue[][] = [[]];
    for (const value of [...values, undefined]) {
      if (!value || value.name === ",") {
        const present = compounds.filter((compound) => compound.length > 0);
        present.forEach((compound, index) => {
          this.readCompound(compound, sparesSubject && index === present.length - 1);
        });
        compounds = [[]];
      } else if (value.type === "space" || COMBINATOR.test(value.name)) {
        compounds.push([]);
      } else {
        compounds.at(-1)!.push(value);
      }
    }
  }

  private readCompound(values: CssValue[], isSpared: boolean): void {
    const [first, second] = values as [CssValue, CssValue?];
    const fallback = this.prefixes.get("");
    const before = { start: first.start, end: first.start };
    const namesType = first.type === "ident" || first.name === "*";
    // Neither `&` nor a shadow host is matched by its namespace.
    const isExempt = values.some(({ name }) => name === "&") || second?.name.startsWith("host");
    if (first.name === "|" || second?.name === "|") this.renamePrefix(first);
    else if (fallback && namesType) this.replace(before, `${fallback}|`);
    else if (fallback && !isSpared && !(isExempt && first.name !== "."))
      this.replace(before, `${fallback}|*`);

    for (const value of values) {
      if (value.name === "[") this.readAttribute(value);
      else if (value.type === "function") this.readPseudoArgument(value);
    }
  }

  private readAttribute({ inside }: CssValue): void {
    const [prefix, bar, name] = significantCssValues(this.text, inside);
    if (bar?.name === "|" && name?.type === "ident") this.renamePrefix(prefix!);
  }

  private readPseudoArgument(pseudo: CssValue): void {
    const isLogical = LOGICAL_PSEUDO_CLASS.test(pseudo.name);
    if (!isLogical && !TAKES_SELECTOR.test(pseudo.name)) return;
    const values = this.valuesIn(pseudo);
    const of = values.findIndex(({ name }) => name === "of");
    if (!pseudo.name.startsWith("nth-")) this.readSelectors(values, isLogical);
    else if (of >= 0) this.readSelectors(values.slice(of + 1));
  }

  private renamePrefix(prefix: CssValue): void {
    const renamed = this.prefixes.get(unescapeCss(this.text.slice(prefix.start, prefix.end)));
    if (prefix.type === "ident" && renamed) this.replace(prefix, renamed);
  }

  private valuesIn({ inside }: Pick<CssValue, "inside">): CssValue[] {
    return [...cssValues(this.text, inside)].filter(({ type }) => type !== "comment");
  }
}
