import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { type FirstVisit, kindOf, memoize } from "@decant/core";
import type { BuiltSite } from "../entries/built-site";
import { firstMediaOf } from "../optimize/first-visit";
import type { Variant } from "../optimize/new-files";
import type { OutputFile, OutputFiles } from "../optimize/output-files";
import { PageView } from "../optimize/page/page-view";
import { SheetReader } from "../optimize/page/sheets";
import { outputFilesOf } from "../optimize/site-files";

const PACKED = /\.(?:jpe?g|jfif|png|gif|webp|avif|woff2?|mp4|webm|ogv|mov)$/i;
const OPTIMIZABLE = /\.(?:jpe?g|jfif|png|gif|webp|woff2?|[ot]tf|css)$/i;

export interface WeighedPage {
  readonly name: string;
  /** As it would be without `optimize`. */
  readonly html: string;
  readonly sourceFiles: readonly string[];
  readonly outputFiles: readonly string[];
}

/** Weighs first visits to the pages of an output that has been written to `folder`. */
export class PageWeights {
  private readonly files: OutputFiles;
  private readonly sheets: SheetReader;

  constructor(
    site: BuiltSite,
    private readonly folder: string,
    variants: ReadonlyMap<string, Variant> = new Map(),
  ) {
    const { compilation } = site;
    const sources = new Map(
      compilation.getAssets().map(({ name, info }) => [name, info.sourceFilename]),
    );
    this.files = outputFilesOf(site, (name): OutputFile | undefined => {
      const file = path.join(folder, name);
      if (name.includes("\0") || kindOf(file) !== "file") return undefined;
      const from = variants.get(name)?.original.source ?? sources.get(name);
      const source = from && path.resolve(compilation.compiler.context, from);
      return {
        name,
        source,
        size: statSync(file).size,
        read: () => readFileSync(file),
        digest: () => name,
      };
    });
    this.sheets = new SheetReader(this.files, compilation);
  }

  of({ name, html, sourceFiles, outputFiles }: WeighedPage): FirstVisit {
    const mediaIn = (text: string): OutputFile[] => {
      const view = PageView.of(name, text, this.files, this.sheets);
      return view ? firstMediaOf(view) : [];
    };
    const final = this.files.named(name)?.read().toString() ?? html;
    const media = mediaIn(final);
    const inOutput = (file: string): string => path.join(this.folder, file);
    const sources = (final === html ? media : mediaIn(html)).map(({ source, name: own }) =>
      source && kindOf(source) === "file" ? source : inOutput(own),
    );
    const outputs = [...outputFiles, ...media.map((file) => file.name)].map(inOutput);
    return {
      source: this.weigh([...sourceFiles, ...sources]),
      output: this.weigh(outputs),
      optimizable: this.weigh(outputs.filter((file) => OPTIMIZABLE.test(file))),
    };
  }

  private weigh(files: readonly string[]): number {
    return [...new Set(files)].reduce((sum, file) => sum + this.bytesOf(file), 0);
  }

  private readonly bytesOf = memoize((file: string): number => {
    if (kindOf(file) !== "file") return 0;
    return PACKED.test(file) ? statSync(file).size : gzipSync(readFileSync(file)).length;
  });
}
