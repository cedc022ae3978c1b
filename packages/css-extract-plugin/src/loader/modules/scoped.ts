import type { Block, SheetExport, SheetImport } from "../../sheet";

/** A CSS Module whose local names have been made global. */
export interface Scoped {
  body: Block;
  /** The sheets that `composes` and `@value` name. */
  imports: SheetImport[];
  exports: SheetExport[];
}
