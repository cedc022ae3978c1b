import path from "node:path";
import {
  fillHoles,
  memoizeWeakly,
  oncePerWebpack,
  registerSerializer,
  type UrlDependency,
  urlDependencyClass,
} from "@decant/core";
import type { Dependency, Module } from "webpack";
import { type Condition, type CssModule, MODULE_TYPE } from "../css-module";
import type { Placement } from "../sheet";
import { fromStorable, type Storable, toStorable } from "../storable";
import { wrapperOf } from "../render/conditions";

/** A placement, with what its importer's loader options add. */
export interface Extracted extends Placement {
  /** How many blocks of the same sheet its importer placed before it. */
  index: number;
  publicPath?: string;
  layer?: string;
  /** Changes when any of the rest does. */
  fingerprint: string;
}

export interface SheetModule extends CssModule {
  readonly extracted: Extracted;
  /** The dependency for each request in its holes. */
  urlDependencies(): Map<string, UrlDependency>;
}

type ModuleMethod<Name extends keyof Module> = Module[Name] extends (...all: infer All) => unknown
  ? All
  : never;

const SOURCE_TYPES = new Set([MODULE_TYPE]);

/** Importers that place the same block in the same way share one module. Each rebuild asks twice. */
export const identifierOf = memoizeWeakly((extracted: Extracted): string => {
  const { block, index, conditions, publicPath, layer } = extracted;
  return `css|${block.id}|${index}|${JSON.stringify([block.variant, conditions, publicPath, layer])}`;
});

export const sheetModuleClass = oncePerWebpack(
  (webpack): new (extracted: Extracted) => SheetModule => {
    const UrlDependency = urlDependencyClass(webpack);

    // Configs pick extracted CSS by this class name.
    class CssModule extends webpack.Module {
      private readonly key: string;

      constructor(public extracted: Extracted) {
        // mini-css-extract-plugin puts the CSS layer in the field for webpack's layer.
        const layer = extracted.layer ?? wrapperOf(extracted.conditions).outer.layer;
        super(MODULE_TYPE, path.dirname(extracted.block.resource), layer);
        this.key = identifierOf(extracted);
        // No script refers to it.
        this.needId = false;
      }

      get resource(): string {
        return this.extracted.block.resource;
      }

      get conditions(): Condition[] {
        return this.extracted.conditions;
      }

      /** With values filled in and URLs as written, and every line where it was. */
      get text(): string {
        const { text, holes } = this.extracted.block;
        return fillHoles(text, holes, (hole) => {
          if (hole.kind === "text") return hole.text || undefined;
          return hole.kind === "url" && hole.whole ? JSON.stringify(hole.url) : undefined;
        });
      }

      // Cache groups and plugins that were written for mini-css-extract-plugin read the next fields.

      get content(): Buffer {
        return Buffer.from(this.text);
      }

      get media(): string {
        return wrapperOf(this.conditions).outer.media ?? "";
      }

      get supports(): string | undefined {
        return wrapperOf(this.conditions).outer.supports;
      }

      get sourceMap(): Buffer | undefined {
        const { sourceMap } = this.extracted.block;
        return sourceMap && Buffer.from(JSON.stringify(sourceMap));
      }

      get _identifier(): string {
        return this.extracted.block.id;
      }

      get _identifierIndex(): number {
        return this.extracted.index;
      }

      urlDependencies(): Map<string, UrlDependency> {
        const dependencies = this.dependencies as Dependency[] as UrlDependency[];
        return new Map(dependencies.map((dependency) => [dependency.request, dependency]));
      }

      override identifier(): string {
        return this.key;
      }

      override readableIdentifier(...[shortener]: ModuleMethod<"readableIdentifier">): string {
        const { block, index, conditions } = this.extracted;
        const { layer, supports, media } = wrapperOf(conditions).outer;
        const notes = [
          index,
          layer && `layer ${layer}`,
          supports && `supports ${supports}`,
          media && `media ${media}`,
        ];
        const suffix = notes.map((note) => (note ? ` (${note})` : "")).join("");
        return `css ${shortener.shorten(block.id)}${suffix}`;
      }

      override nameForCondition(): string {
        return this.resource;
      }

      override size(): number {
        return Buffer.byteLength(this.extracted.block.text);
      }

      override getSourceTypes(): Set<string> {
        return SOURCE_TYPES;
      }

      override codeGeneration(): ReturnType<Module["codeGeneration"]> {
        return { sources: new Map(), runtimeRequirements: null };
      }

      override updateCacheModule(fresh: Module): void {
        super.updateCacheModule(fresh);
        this.extracted = (fresh as CssModule).extracted;
      }

      override needBuild(...[, callback]: ModuleMethod<"needBuild">): void {
        callback(null, this.buildInfo?.hash !== this.extracted.fingerprint);
      }

      override build(...[, , , , callback]: ModuleMethod<"build">): void {
        const { block, fingerprint } = this.extracted;
        this.buildInfo = { cacheable: true, hash: fingerprint };
        this.buildMeta = {};
        this.clearDependenciesAndBlocks();
        const requests = block.holes.flatMap((hole) => (hole.kind === "url" ? hole.request : []));
        for (const request of new Set(requests)) this.addDependency(new UrlDependency(request));
        callback();
      }

      /** It has no code that depends on the module graph, and its file's hash covers its URLs. */
      override updateHash(...[hash]: ModuleMethod<"updateHash">): void {
        hash.update(this.extracted.fingerprint);
      }
    }

    registerSerializer(webpack, CssModule, __filename, {
      serialize(module: CssModule, context) {
        context.write(toStorable(module.extracted));
        module.serialize(context as never);
      },
      deserialize(context) {
        const module = new CssModule(fromStorable(context.read() as Storable<Extracted>));
        module.deserialize(context as never);
        return module;
      },
    });
    return CssModule;
  },
);
