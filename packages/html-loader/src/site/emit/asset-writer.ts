import { nameInContext } from "@decant/core";
import type { AssetInfo, Compilation, Compiler, sources } from "webpack";
import type { CopiedFile } from "../discover/site-graph";
import { withFirstName } from "../name/final-files";
import type { NamedFile } from "../name/name-template";
import { LARGE_FILE_BYTES } from "../resolve/disk-file";
import { copyDirectly } from "./direct-copies";
import { diskSourceClass } from "./disk-source";

/** `identity` is the content, or a hash of it. */
type Emitted = Map<string, { identity: Buffer | string; source: sources.Source }>;

const latest = new WeakMap<Compiler, Emitted>();

const isSame = (a: Buffer | string, b: Buffer | string): boolean =>
  typeof a === "string" || typeof b === "string" ? a === b : a.equals(b);

/**
 * Hands files to webpack. In watch mode webpack writes a file again unless it gets the very same
 * source object, so the last compilation's is used for content that has not changed.
 */
export class AssetWriter {
  private readonly emitted: Emitted = new Map();
  private readonly earlier?: Emitted;
  private readonly foldedNames = new Set<string>();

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

  /** No minimizer may touch a copy, which has to keep its meaning to whatever asks for it. */
  copy(copy: CopiedFile): void {
    const { compilation } = this;
    const { file, place: name, content, contenthash, digest, size } = copy;
    const info = {
      minimized: true,
      sourceFilename: nameInContext(compilation.compiler.context, file),
    };
    const isAwkward = /[?#]/.test(name) || this.foldedNames.has(name.toLowerCase());
    if (isAwkward || (content === undefined && size > LARGE_FILE_BYTES))
      copyDirectly(compilation, copy);
    if (content !== undefined) return this.emit({ name, content, contenthash }, info);
    const DiskSource = diskSourceClass(compilation.compiler.webpack);
    const hashed = contenthash && { contenthash, immutable: true };
    this.add(name, `\0${file}\0${digest}`, () => new DiskSource(copy), { ...info, ...hashed });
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
    this.foldedNames.add(name.toLowerCase());
    compilation.emitAsset(name, source, withFirstName(info, name));
  }
}
