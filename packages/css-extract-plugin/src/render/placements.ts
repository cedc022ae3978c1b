import { cssStatements, fillHoles } from "@decant/core";
import type { Condition } from "../css-module";
import type { Block, Placement } from "../sheet";

export function isInLayer({ conditions }: Placement): boolean {
  return conditions.some(({ layer }) => layer !== undefined);
}

/** What is left of an `@import` that brings no sheet: it still gives its layer a rank. */
export function declaredLayerOf({ id, resource }: Block, condition?: Condition): Placement[] {
  if (!condition?.layer) return [];
  const block: Block = { id, variant: "empty", resource, role: "rules", text: "", holes: [] };
  return [{ block, conditions: [condition] }];
}

/** Whether its position can decide the order of layers. It errs towards yes. */
export function mayDeclareLayers(placement: Placement): boolean {
  return isInLayer(placement) || /@(?:layer|[a-z]*\\)/i.test(placement.block.text);
}

/** Whether it is `@layer` statements of the kind that may stand before an `@import`. */
export function isPlainLayerList({ block, conditions }: Placement): boolean {
  return block.role === "layers" && conditions.length === 0;
}

function textWithoutCuts({ text, holes }: Block): string {
  return fillHoles(text, holes, (hole) => (hole.kind === "text" ? hole.text : undefined));
}

/** Whether a block has a rule left, once its imports are cut out. */
export function hasRules({ block }: Placement): boolean {
  return !cssStatements(textWithoutCuts(block)).next().done;
}

/** Whether its position can matter: it declares a layer, or has more than empty style rules. */
export function takesPartInCascade(placement: Placement): boolean {
  if (isInLayer(placement)) return true;
  const text = textWithoutCuts(placement.block);
  for (const { atKeyword, prelude, end } of cssStatements(text)) {
    if (atKeyword !== undefined || text.slice(prelude.end + 1, end - 1).trim()) return true;
  }
  return false;
}
