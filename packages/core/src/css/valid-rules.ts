import { significantCssValues } from "./component-values";
import { layerNames } from "./preludes";
import type { CssStatement } from "./statement";

/** The at-rules with a block that browsers know. `@tailwind` and the like are dropped unread. */
const BLOCK_RULES = new Set([
  ...["media", "supports", "container", "layer", "scope", "starting-style", "page", "property"],
  ...["keyframes", "-webkit-keyframes", "font-face", "font-feature-values", "font-palette-values"],
  ...["counter-style", "view-transition", "position-try", "function"],
]);
const NEEDS_NO_PRELUDE = /^(?:media|layer|scope|starting-style|page|font-face|view-transition)$/;
const SELECTOR_PUNCTUATION = /^[#.:*|&>+~,[]$/;
/** In a selector with "a" for each name: a name that is missing, or a combinator with one side. */
const MALFORMED = /[#.](?!a)|:(?!:?a)|\|$|(?:^|[,>+~])(?:[,>+~]|$)/;

/** Whether the prelude has the form of a selector. Unknown pseudo-classes pass. */
function isSelector(text: string, { prelude }: CssStatement): boolean {
  let form = "";
  let previous = "";
  for (const { type, name } of significantCssValues(text, prelude)) {
    const isName = type === "ident" || (type === "function" && previous === ":");
    if (!isName && !SELECTOR_PUNCTUATION.test(name)) return false;
    previous = isName ? "a" : name;
    form += previous;
  }
  return !MALFORMED.test(form);
}

/** Whether a browser keeps a rule that has a block. After such a rule it takes no `@import`. */
export function isValidBlockRule(text: string, statement: CssStatement): boolean {
  const { atKeyword, prelude } = statement;
  if (atKeyword === undefined) return isSelector(text, statement);
  if (atKeyword === "layer") return (layerNames(text, prelude)?.length ?? Infinity) <= 1;
  const [first] = significantCssValues(text, prelude);
  return BLOCK_RULES.has(atKeyword) && (first !== undefined || NEEDS_NO_PRELUDE.test(atKeyword));
}
