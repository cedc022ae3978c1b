import type { Chunk } from "webpack";
import type { CssModule } from "../../../css-module";
import type { SheetModule } from "../../sheet-module";
import type { Footprint } from "../conflicts/footprint";
import { emptyFootprint, footprintOf, footprintOfFirstRule } from "./sheet-footprints";

const roleOf = (sheet: CssModule): string => (sheet as SheetModule).extracted.block.role;

/** A CSS file in the making. Its sheets are parsed only if something asks whether they conflict. */
export class PlannedFile {
  readonly sheets: CssModule[] = [];
  private merged?: Footprint;
  private hasRules = false;
  private hasKeptImport = false;

  /** With a `fixedChunk`, the config has chosen the sheets, and no others may join them. */
  constructor(
    sheets: CssModule[],
    readonly relatedOnly: boolean,
    readonly fixedChunk?: Chunk,
  ) {
    this.append(sheets);
  }

  /** An `@import` that stays for the browser moves to the top of its file, past any rules. */
  canBeFollowedBy(other: PlannedFile): boolean {
    return !(this.hasRules && other.hasKeptImport);
  }

  append(sheets: CssModule[]): void {
    for (const sheet of sheets) {
      this.sheets.push(sheet);
      this.merged?.add(footprintOf(sheet, this.relatedOnly));
      this.hasRules ||= roleOf(sheet) === "rules";
      this.hasKeptImport ||= roleOf(sheet) === "import";
    }
  }

  /** Whether the order of the two files can change a style. */
  conflictsWith(other: PlannedFile): boolean {
    // Most sheets conflict, and their first rules often show it at a fraction of the cost.
    const [ours, theirs] = [this, other].map(({ sheets }) =>
      footprintOfFirstRule(sheets[0]!, this.relatedOnly),
    );
    return ours!.conflictsWith(theirs!) || this.footprint().conflictsWith(other.footprint());
  }

  private footprint(): Footprint {
    if (this.sheets.length === 1) return footprintOf(this.sheets[0]!, this.relatedOnly);
    if (!this.merged) {
      this.merged = emptyFootprint();
      for (const sheet of this.sheets) this.merged.add(footprintOf(sheet, this.relatedOnly));
    }
    return this.merged;
  }
}
