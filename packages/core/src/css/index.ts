export { type CssValue, cssValues, significantCssValues } from "./component-values";
export { checkCssHeapCost, CSS_COST_PER_BYTE } from "./heap-cost";
export type { CssImport, CssNamespace } from "./outline";
export { layerNames, mediaQueries, type MediaQuery } from "./preludes";
export type { CssUrl } from "./references";
export { closeCss, type CssScan, cssStatements, forEachCssItem, scanCss } from "./scanner";
export { findCssSpace, forEachCssSpace, removeCssSpace } from "./space";
export type { CssItem, CssStatement } from "./statement";
export { unescapeCss } from "./tokens";
