import { type CssValue, layerNames, significantCssValues } from "@decant/core";
import type { Condition } from "../../css-module";

/**
 * Takes apart what follows the URL of an `@import`. Gives nothing if it asks for nothing. Whatever
 * is out of order or malformed, such as `layer()`, is part of the media query, as in a browser.
 * https://www.w3.org/TR/css-cascade-5/#at-import
 */
export function parseCondition(text: string): Condition | undefined {
  const values = significantCssValues(text);
  const argumentOf = ({ inside }: CssValue): string => text.slice(inside.start, inside.end).trim();
  let value = values.next().value;
  if (!value) return undefined;

  let layer: string | undefined;
  if (value.name === "layer" && value.type === "ident") layer = "";
  else if (value.name === "layer" && layerNames(text, value.inside)?.length === 1) {
    layer = argumentOf(value);
  }
  if (layer !== undefined) value = values.next().value;

  let supports: string | undefined;
  if (value?.name === "supports" && value.type === "function") {
    supports = argumentOf(value);
    value = values.next().value;
  }
  return { layer, supports, media: value && text.slice(value.start).trimEnd() };
}
