import type { Placement } from "../sheet";
import { conditionalImport, wrapperOf } from "./conditions";
import { mergeHoles } from "./holes";
import { hasRules, isInLayer, isPlainLayerList, mayDeclareLayers } from "./placements";

/** A placement, and a comment to put before it. */
type Headed = Placement & { header?: string };

/**
 * How many items at the start may give their `@layer` statements to the top of the file, the only
 * place for them before an `@import`. Others may be passed only if no layer changes places by it.
 */
function reachOfLayerLists(items: readonly Headed[]): number {
  const importsIntoLayer = items.some((item) => item.block.role === "import" && isInLayer(item));
  const index = items.findIndex(
    (item) => !isPlainLayerList(item) && (!importsIntoLayer || mayDeclareLayers(item)),
  );
  return index < 0 ? items.length : index;
}

/** `@namespace` counts for a whole file, and only at its top. So it stays only in a sheet alone. */
function keepsNamespacesAsWritten(items: readonly Headed[]): boolean {
  if (!items.some(({ block }) => block.namespaces)) return true;
  const inBody = items.filter((item) => item.block.role !== "import" && hasRules(item));
  return inBody.length === 1 && inBody[0]!.conditions.length === 0;
}

/**
 * The pieces of one CSS file in order: finished text, and blocks whose holes are still to fill.
 * CSS allows `@charset`, `@import` and `@namespace` only at the top, so that is where they go.
 */
export function layOut<Item extends Headed>(items: readonly Item[]): (string | Item)[] {
  const charset = items.find(({ block }) => block.charset)?.block.charset ?? "";
  const layers: (string | Item)[] = [];
  const imports: (string | Item)[] = [];
  const namespaces = new Set<string>();
  const rest: (string | Item)[] = [];
  const reach = reachOfLayerLists(items);
  const keepsNamespaces = keepsNamespacesAsWritten(items);

  items.forEach((item, index) => {
    const { block, conditions, header = "" } = item;
    if (block.role === "import") {
      const text = conditionalImport(block.text, conditions);
      imports.push(header, { ...item, block: { ...block, text } }, "\n");
      return;
    }
    let body = item;
    if (block.namespaces && !keepsNamespaces) {
      for (const rule of block.namespaces.rules) namespaces.add(`${rule}\n`);
      body = {
        ...item,
        block: { ...block, holes: mergeHoles(block.namespaces.holes, block.holes) },
      };
    }
    const { before, after } = wrapperOf(conditions);
    (index < reach && isPlainLayerList(item) ? layers : rest).push(header + before, body, after);
  });
  return [charset, ...layers, ...imports, ...namespaces, ...rest];
}
