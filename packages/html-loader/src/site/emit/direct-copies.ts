import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import type { Asset, Compilation, Compiler, sources } from "webpack";
import { type DiskFile, LARGE_FILE_BYTES } from "../resolve/disk-file";

type OutputFileSystem = NonNullable<Compiler["outputFileSystem"]>;

const READERS = ["statSync", "readFileSync", "createReadStream"] as const;

/** Node's own file system, and graceful-fs's copy of it, share their classes. */
const isOnDisk = (system: OutputFileSystem): boolean =>
  (system as { Dirent?: unknown }).Dirent === fs.Dirent;

/** The file behind an asset, unless another plugin has given that other content. */
const diskFileOf = ({ source }: Asset): DiskFile | undefined =>
  (source as { disk?: DiskFile }).disk;

/** A development server keeps the output in memory. This has it read `sources` from the disk. */
function readThrough(memory: OutputFileSystem, sources: ReadonlyMap<string, string>): void {
  const methods = memory as unknown as Record<string, (file: string, options: never) => unknown>;
  for (const name of READERS) {
    const own = methods[name]!.bind(memory);
    methods[name] = (file, options) => {
      const source = sources.get(path.resolve(String(file)));
      return source ? (fs[name] as typeof own)(source, options) : own(file, options);
    };
  }
}

async function write(system: OutputFileSystem, asset: Asset, target: string): Promise<void> {
  const mkdir = promisify(system.mkdir.bind(system)) as typeof fs.promises.mkdir;
  const writeFile = promisify(system.writeFile.bind(system)) as typeof fs.promises.writeFile;
  const disk = diskFileOf(asset);
  await mkdir(path.dirname(target), { recursive: true });
  if (disk && isOnDisk(system)) await fs.promises.copyFile(disk.file, target);
  else await writeFile(target, asset.source.buffer());
}

/**
 * Writes the files that webpack cannot, or not well. It cuts a name at a "?" or a "#", refuses two
 * names that differ in case, and holds fifteen whole files in memory at a time.
 */
export class DirectCopies {
  private taken: Asset[] = [];
  private readonly written = new Map<string, sources.Source>();
  private readonly served = new Map<string, string>();
  private patched?: OutputFileSystem;

  takeFromWebpack(compilation: Compilation): void {
    const isLarge = (asset: Asset): boolean => (diskFileOf(asset)?.size ?? 0) > LARGE_FILE_BYTES;
    this.taken = compilation
      .getAssets()
      .filter((asset) => asset.info.hasAwkwardName || isLarge(asset));
    const names = new Set(this.taken.map(({ name }) => name));
    // By now webpack has frozen the object, and warns of a change to it.
    const others = Object.entries(compilation.assets).filter(([name]) => !names.has(name));
    if (names.size > 0) compilation.assets = Object.fromEntries(others);
  }

  async writeAndGiveBack(compilation: Compilation, isServed: boolean): Promise<void> {
    const { compiler } = compilation;
    const system = compiler.outputFileSystem!;
    const outputPath = compilation.getPath(compiler.outputPath, {});
    const readsThrough = isServed && !isOnDisk(system) && READERS.every((name) => name in system);
    if (readsThrough && this.patched !== system) readThrough(system, this.served);
    if (readsThrough) this.patched = system;
    this.served.clear();
    const own = Object.fromEntries(this.taken.map(({ name, source }) => [name, source]));
    if (this.taken.length > 0) compilation.assets = { ...compilation.assets, ...own };
    for (const asset of this.taken.splice(0)) {
      const { name, source } = asset;
      const targetPath = path.join(outputPath, name);
      const served = readsThrough && diskFileOf(asset);
      if (served) this.served.set(targetPath, served.file);
      const isThere = !isOnDisk(system) || fs.existsSync(targetPath);
      if (isThere && this.written.get(targetPath) === source) continue;
      if (!served) await write(system, asset, targetPath);
      this.written.set(targetPath, source);
      compilation.emittedAssets.add(name);
      await compiler.hooks.assetEmitted.promise(name, {
        ...{ source, compilation, outputPath, targetPath },
        // Most taps never ask, and the file then stays out of memory.
        get content() {
          return source.buffer();
        },
      });
    }
  }
}
