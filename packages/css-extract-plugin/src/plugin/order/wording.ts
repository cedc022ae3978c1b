import path from "node:path";
import { formatLocation, getOrInsert, type Location, nameInContext } from "@decant/core";
import { originalPositionFor, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Compilation, Dependency, Module, NormalModule } from "webpack";
import type { CssModule } from "../../css-module";
import type { Declaration } from "./conflicts/declarations";
import { type ChunkGroup, type ImportOrder, importsSheet, type ImportStep } from "./import-order";

const LONGEST_QUOTE = 80;

function quote(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}

function chainOf(last: ImportStep | undefined): ImportStep[] {
  const chain: ImportStep[] = [];
  for (let step = last; step; step = step.from) chain.push(step);
  return chain.reverse();
}

function lineOf({ loc }: Dependency): string {
  return loc && "start" in loc && loc.start.line > 0 ? ` (line ${loc.start.line})` : "";
}

function nameOf(group: ChunkGroup): string {
  if (group.isInitial()) return `entry "${group.name}"`;
  if (group.name) return `"${group.name}"`;
  const request = group.origins[0]?.request;
  return request ? `import("${request}")` : "an import()";
}

/** Entries and `import()`s that a page loads one after the other. */
export interface Importers {
  groups: ChunkGroup[];
  /** Picks one `import()` of the last group, if it has several. */
  roots?: Dependency[][];
}

/** Puts rules and imports in the user's terms. */
export class Wording {
  private readonly chains = new Map<object, Map<Module, ImportStep>>();

  constructor(
    private readonly compilation: Compilation,
    private readonly importOrder: ImportOrder,
  ) {}

  fileOf(module: Module): string {
    const { resource } = module as NormalModule;
    const { compiler, requestShortener } = this.compilation;
    if (!resource || !path.isAbsolute(resource)) return module.readableIdentifier(requestShortener);
    return nameInContext(compiler.context, resource);
  }

  /** In the file that the user wrote, if a source map leads there. */
  locationOf({ sheet, node }: Declaration): Location {
    const { offset, line, column } = node.source!.start!;
    const inSheet = { file: this.fileOf(sheet), text: sheet.text, offset };
    const { sourceMap } = sheet;
    if (!sourceMap) return inSheet;
    const map = new TraceMap(String(sourceMap));
    const origin = originalPositionFor(map, { line, column: column - 1 });
    const text = origin.source === null ? null : sourceContentFor(map, origin.source);
    if (origin.source === null || text === null) return inSheet;
    const { context } = this.compilation.compiler;
    const file = origin.source.replace(/^webpack:\/\/\/?/, "");
    const linesBefore = text.split("\n", origin.line - 1);
    return {
      file: nameInContext(context, path.resolve(context, file)),
      text,
      offset: linesBefore.reduce((sum, { length }) => sum + length + 1, origin.column),
    };
  }

  /** `a.css:3:8  .btn { color: red }` */
  rule(declaration: Declaration): string {
    const { node, selector } = declaration;
    const text =
      node.type === "decl"
        ? `${quote(selector.text)} { ${quote(`${node.prop}: ${node.value}`)}${node.important ? " !important" : ""} }`
        : quote(declaration.property);
    return `${formatLocation(this.locationOf(declaration))}  ${text}`;
  }

  /** Says what imports `first` before `second`. */
  imports({ groups, roots }: Importers, first: CssModule, second: CssModule): string {
    const chainTo = (sheet: CssModule): { group: ChunkGroup; chain: ImportStep[] } => {
      const group = groups.find((each) => importsSheet(each, sheet)) ?? groups.at(-1)!;
      const steps = this.stepsIn(group, group === groups.at(-1) ? roots : undefined);
      return { group, chain: chainOf(steps.get(sheet)) };
    };
    const [toFirst, toSecond] = [chainTo(first), chainTo(second)];
    if (toFirst.group !== toSecond.group) {
      const earlier = `${nameOf(toFirst.group)} imports ${this.fileOf(first)}`;
      return `${earlier} before ${nameOf(toSecond.group)} imports ${this.fileOf(second)}`;
    }
    // The module where the two chains part is the one to edit.
    const fork = toFirst.chain.findIndex((step, index) => step !== toSecond.chain[index]);
    const describe = (sheet: CssModule, step: ImportStep | undefined): string => {
      const file = this.fileOf(sheet);
      const via = step && this.fileOf(step.module);
      const through = via && via !== file ? ` through ${via}` : "";
      return file + through + (step && fork > 0 ? lineOf(step.dependency) : "");
    };
    const importer =
      fork > 0 ? this.fileOf(toFirst.chain[fork - 1]!.module) : nameOf(toFirst.group);
    const earlier = describe(first, toFirst.chain[fork]);
    return `${importer} imports ${earlier} before ${describe(second, toSecond.chain[fork])}`;
  }

  private stepsIn(group: ChunkGroup, roots?: Dependency[][]): Map<Module, ImportStep> {
    const key = roots ?? group;
    return getOrInsert(this.chains, key, () => this.importOrder.chainsIn(group, roots));
  }
}
