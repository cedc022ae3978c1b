import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import type { Compilation, Compiler } from "webpack";
import type { CopiedFile } from "../discover/site-graph";

type OutputFileSystem = NonNullable<Compiler["outputFileSystem"]>;

const NAME = "HtmlEntryPlugin";

const copiesByCompilation = new WeakMap<Compilation, CopiedFile[]>();

/**
 * Has a file that is an asset already copied by the plugin, and not written by webpack. webpack would
 * hold it whole in memory, cut its name at a "?" or a "#", and refuse two names that differ in case.
 */
export function copyDirectly(compilation: Compilation, copy: CopiedFile): void {
  if (!copiesByCompilation.has(compilation)) copiesByCompilation.set(compilation, []);
  copiesByCompilation.get(compilation)!.push(copy);
}

/** A development server keeps the output in memory. This has it read `sources` from the disk. */
function readThrough(memory: OutputFileSystem, sources: ReadonlyMap<string, string>): void {
  const methods = memory as unknown as Record<string, (file: string, options: never) => unknown>;
  for (const name of ["statSync", "readFileSync", "createReadStream"] as const) {
    const own = methods[name]!.bind(memory);
    methods[name] = (file, options) => {
      const source = sources.get(path.resolve(String(file)));
      return source ? (fs[name] as typeof own)(source, options) : own(file, options);
    };
  }
}

async function writeCopy(
  system: OutputFileSystem,
  copy: CopiedFile,
  target: string,
): Promise<void> {
  const mkdir = promisify(system.mkdir.bind(system)) as typeof fs.promises.mkdir;
  await mkdir(path.dirname(target), { recursive: true });
  if (copy.content === undefined && !isInMemory(system))
    return fs.promises.copyFile(copy.file, target);
  const writeFile = promisify(system.writeFile.bind(system)) as typeof fs.promises.writeFile;
  return writeFile(target, copy.content ?? (await fs.promises.readFile(copy.file)));
}

/** Node's own file system, and graceful-fs's copy of it, share their classes. */
const isInMemory = (system: OutputFileSystem): boolean =>
  (system as { Dirent?: unknown }).Dirent !== fs.Dirent;

export function installDirectCopies(
  compiler: Compiler,
  isServed: (compilation: Compilation) => boolean,
): void {
  const digestByTarget = new Map<string, string>();
  const served = new Map<string, string>();
  const patched = new WeakSet<OutputFileSystem>();
  const hidden = new WeakMap<Compilation, Compilation["assets"]>();

  // After `output.clean` has seen the names, so that it keeps their files.
  compiler.hooks.emit.tap({ name: NAME, stage: Infinity }, (compilation) => {
    const places = new Set(copiesByCompilation.get(compilation)?.map(({ place }) => place));
    if (places.size === 0) return;
    const all = Object.entries(compilation.assets);
    hidden.set(compilation, Object.fromEntries(all.filter(([name]) => places.has(name))));
    compilation.assets = Object.fromEntries(all.filter(([name]) => !places.has(name)));
  });
  compiler.hooks.afterEmit.tapPromise({ name: NAME, stage: -Infinity }, async (compilation) => {
    const assets = hidden.get(compilation) ?? {};
    if (hidden.has(compilation)) compilation.assets = { ...compilation.assets, ...assets };
    const system = compiler.outputFileSystem!;
    const readsThrough = isServed(compilation) && isInMemory(system);
    if (readsThrough && !patched.has(system)) readThrough(system, served);
    if (readsThrough) patched.add(system);
    served.clear();
    for (const copy of copiesByCompilation.get(compilation) ?? []) {
      if (!(copy.place in assets)) continue;
      const target = path.join(compilation.getPath(compiler.outputPath, {}), copy.place);
      if (readsThrough && copy.content === undefined) {
        served.set(target, copy.file);
        continue;
      }
      const isThere = isInMemory(system) || fs.existsSync(target);
      if (isThere && digestByTarget.get(target) === copy.digest) continue;
      await writeCopy(system, copy, target);
      digestByTarget.set(target, copy.digest);
      compilation.emittedAssets.add(copy.place);
    }
  });
}
