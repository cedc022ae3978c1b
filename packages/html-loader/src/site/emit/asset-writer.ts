import { nameInContext, type StoredBytes } from "@decant/core";
import type { AssetInfo, Compilation, Compiler, sources } from "webpack";
import { diagnose } from "../diagnostics";
import type { CopiedFile } from "../discover/site-graph";
import { withFirstName } from "../name/final-files";
import type { NamedFile } from "../name/name-template";
import { diskSourceClass } from "./disk-source";

/** `identity` is the content, or a hash of it. */
type Emitted = Map<string, { identity: Buffer | string; source: sources.Source }>;

const latest = new WeakMap<Compiler, Emitted>();

const readErrors = new WeakMap<Compiler, Error>();

/** It is made out here, so that a source which outlives its compilation does not keep that alive. */
const noteReadError =
  (compiler: Compiler) =>
  (error: Error): void => {
    // The file was written empty, so the next build must not take it for done.
    latest.delete(compiler);
    readErrors.set(compiler, error);
  };

/** Fails a build in which a file could not be read while it was copied. */
export function failOnReadErrors(compiler: Compiler): void {
  const error = readErrors.get(compiler);
  readErrors.delete(compiler);
  if (error) throw error;
}

const isSame = (a: Buffer | string, b: Buffer | string): boolean =>
  typeof a === "string" || typeof b === "string" ? a === b : a.equals(b);

/**
 * Hands files to webpack. In watch mode webpack writes a file again unless it gets the very same
 * source object, so the last compilation's is used for content that has not changed.
 */
export class AssetWriter {
  private readonly emitted: Emitted = new Map();
  private readonly earlier?: Emitted;
  /** By their spelling in lower case. */
  private readonly names = new Map<string, string>();

  constructor(private readonly compilation: Compilation) {
    this.earlier = latest.get(compilation.compiler);
    latest.set(compilation.compiler, this.emitted);
  }

  emit({ name, content, contenthash }: NamedFile, info: AssetInfo): void {
    const { RawSource } = this.compilation.compiler.webpack.sources;
    const create = (): sources.Source =>
      new RawSource(typeof content === "string" ? Buffer.from(content) : content);
    this.add(name, content, create, {
      ...info,
      ...(contenthash && { contenthash, immutable: true }),
    });
  }

  page(page: NamedFile, info: AssetInfo & { sourceFilename: string }): void {
    const { name } = page;
    const other = this.names.get(name.toLowerCase());
    this.emit(page, { ...info, ...(other && { hasAwkwardName: true }) });
    const at = { file: info.sourceFilename };
    if (other)
      this.compilation.warnings.push(diagnose("DECANT_NAMES_DIFFER_IN_CASE", { name, other }, at));
  }

  /** No minimizer may touch a copy, which has to keep its meaning to whatever asks for it. */
  copy(copy: CopiedFile): void {
    const { compilation } = this;
    const { file, place: name, content, contenthash, digest } = copy;
    const hasAwkwardName = /[?#]/.test(name) || this.names.has(name.toLowerCase());
    const info = {
      minimized: true,
      sourceFilename: nameInContext(compilation.compiler.context, file),
      ...(hasAwkwardName && { hasAwkwardName }),
    };
    if (content !== undefined) return this.emit({ name, content, contenthash }, info);
    const DiskSource = diskSourceClass(compilation.compiler.webpack);
    const hashed = contenthash && { contenthash, immutable: true };
    this.add(
      name,
      `\0${file}\0${digest}`,
      () => new DiskSource(copy, noteReadError(compilation.compiler)),
      { ...info, ...hashed },
    );
  }

  /** A result of the cache, under a name that has its hash. It stays out of memory if it can. */
  stored(name: string, { file, content, size, digest }: StoredBytes): void {
    const { compiler, assets } = this.compilation;
    // An earlier output that is built again has the file already.
    if (name in assets) return;
    const info = { minimized: true, immutable: true };
    if (content) return this.emit({ name, content }, info);
    const DiskSource = diskSourceClass(compiler.webpack);
    this.add(
      name,
      digest,
      () => new DiskSource({ file, size, digest }, noteReadError(compiler)),
      info,
    );
  }

  private add(
    name: string,
    identity: Buffer | string,
    create: () => sources.Source,
    info: AssetInfo,
  ): void {
    const { compilation } = this;
    const earlier = this.earlier?.get(name);
    const source = earlier && isSame(earlier.identity, identity) ? earlier.source : create();
    if (compilation.compiler.watchMode) this.emitted.set(name, { identity, source });
    this.names.set(name.toLowerCase(), name);
    compilation.emitAsset(name, source, withFirstName(info, name));
  }
}
