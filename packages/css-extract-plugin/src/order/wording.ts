import path from "node:path";
import { formatLocation, type Location, nameInContext } from "@decant/core";
import { originalPositionFor, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Compilation, Dependency, Module, NormalModule } from "webpack";
import type { CssModule } from "../css-module";
import type { Claim } from "./claims";
import { type ChunkGroup, ImportGraph, type Trail } from "./import-graph";

const LONGEST_QUOTE = 80;

function quote(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}

function chainOf(trail: Trail | undefined): Trail[] {
  const chain: Trail[] = [];
  for (let step = trail; step; step = step.from) chain.push(step);
  return chain.reverse();
}

function lineOf({ loc }: Dependency): string {
  return loc && "start" in loc && loc.start.line > 0 ? ` (line ${loc.start.line})` : "";
}

/** Puts rules and imports in the user's terms. */
export class Wording {
  private readonly trails = new Map<ChunkGroup, Map<Module, Trail>>();

  constructor(private readonly compilation: Compilation) {}

  fileOf(module: Module): string {
    const { resource } = module as NormalModule;
    const { compiler, requestShortener } = this.compilation;
    if (!resource || !path.isAbsolute(resource)) return module.readableIdentifier(requestShortener);
    return nameInContext(compiler.context, resource);
  }

  /** In the file that the user wrote, if a source map leads there. */
  locationOf({ sheet, node }: Claim): Location {
    const { offset, line, column } = node.source!.start!;
    const inSheet = { file: this.fileOf(sheet), text: sheet.text, offset };
    if (!sheet.sourceMap) return inSheet;
    const map = new TraceMap({ ...sheet.sourceMap, version: 3 });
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
  rule(claim: Claim): string {
    const { node, selector } = claim;
    const text =
      node.type === "decl"
        ? `${quote(selector.text)} { ${quote(`${node.prop}: ${node.value}`)}${node.important ? " !important" : ""} }`
        : quote(claim.slot);
    return `${formatLocation(this.locationOf(claim))}  ${text}`;
  }

  /** Names the module where the ways to two sheets part: that is the one to edit. */
  imports(group: ChunkGroup, first: CssModule, second: CssModule): string {
    if (!this.trails.has(group))
      this.trails.set(group, ImportGraph.of(this.compilation).trailsIn(group));
    const trails = this.trails.get(group)!;
    const [toFirst, toSecond] = [chainOf(trails.get(first)), chainOf(trails.get(second))];
    const fork = toFirst.findIndex((step, index) => step !== toSecond[index]);
    const describe = (sheet: CssModule, step: Trail | undefined): string => {
      const file = this.fileOf(sheet);
      const via = step && this.fileOf(step.module);
      const through = via && via !== file ? ` through ${via}` : "";
      return file + through + (step && fork > 0 ? lineOf(step.dependency) : "");
    };
    const user = group.name ? `"${group.name}"` : "an import()";
    const importer =
      fork > 0
        ? this.fileOf(toFirst[fork - 1]!.module)
        : group.isInitial()
          ? `entry ${user}`
          : user;
    return `${importer} imports ${describe(first, toFirst[fork])} before ${describe(second, toSecond[fork])}`;
  }
}
