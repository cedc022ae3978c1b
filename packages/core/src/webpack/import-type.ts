import type { Compilation, NormalModule, ResolveData } from "webpack";

type Loaders = NormalModule["loaders"];
type Attributes = Record<string, unknown> | undefined;

/**
 * The type in an import's `with { type }`.
 *
 * Not documented: `attributes`, once `assertions`.
 */
export function importTypeOf(data: ResolveData): unknown {
  const { attributes, assertions } = data as { attributes?: Attributes; assertions?: Attributes };
  return (attributes ?? assertions)?.type;
}

/**
 * Lets `edit` choose the loaders of each import that has `with { type }`. Where it does, the import
 * becomes a module apart from the one that plain imports of its file get.
 *
 * Not documented: `createData` in the hook `afterResolve`.
 */
export function editLoadersByImportType(
  { params }: Compilation,
  edit: (type: string, loaders: Loaders) => Loaders | undefined,
): void {
  params.normalModuleFactory.hooks.afterResolve.tap("DecantImportType", (data) => {
    const { createData } = data;
    const type = importTypeOf(data);
    const loaders = typeof type === "string" && edit(type, createData.loaders ?? []);
    if (!loaders) return;
    createData.loaders = loaders;
    createData.request = `${loaders[0]!.loader}?${type}!${createData.request}`;
  });
}
