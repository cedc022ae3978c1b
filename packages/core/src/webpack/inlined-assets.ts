import type { LoaderContext } from "webpack";

type Condition = { maxSize: number } | ((content: Buffer, context: object) => boolean);

/**
 * Whether the asset module that a loader is building becomes a data URL, if `text` is its content.
 *
 * Not documented: `module.parser.dataUrlCondition`.
 */
export function isInlinedAsset(loader: LoaderContext<unknown>, text: string): boolean {
  const module = loader._module!;
  if (module.type !== "asset") return module.type === "asset/inline";
  const condition = (module.parser as { dataUrlCondition?: Condition })?.dataUrlCondition;
  if (typeof condition !== "function") return Buffer.byteLength(text) <= (condition?.maxSize ?? -1);
  const filename = module.matchResource ?? loader.resource;
  return condition(Buffer.from(text), { filename, module });
}
