import { promisify } from "node:util";
import { hasDevServer } from "@decant/core";
import type { Asset, Compilation } from "webpack";
import { describeConfig, fileIn, manifestFileOf, type Writer } from "./configs";
import type { ConfigRecord } from "./format";
import { combineWithExisting, type Writing } from "./shared-file";
import { type FileSystem, statOf, updateFile } from "./update-file";

interface WriteOptions {
  writer: Writer;
  /** Those of all configs in the array, this one included. */
  writers: readonly Writer[];
  previous?: ConfigRecord;
  writeToDisk: boolean;
}

/**
 * For its own `writeToDisk`, webpack-dev-middleware 8 wraps the file system in one that copies each
 * `writeFile` to the disk, but no `rename`. It would copy the lock file and miss the manifest.
 */
function withoutMirror(fs: FileSystem): FileSystem {
  const isMirror = Object.hasOwn(fs, "writeFile") && "rename" in fs && !Object.hasOwn(fs, "rename");
  return isMirror ? (Object.getPrototypeOf(fs) as FileSystem) : fs;
}

/** Writes the manifest, with other configs' parts, and tells plugins as webpack does for any asset. */
export async function writeManifest(
  compilation: Compilation,
  { name, source }: Asset,
  { writer, writers, previous, writeToDisk }: WriteOptions,
): Promise<void> {
  const { compiler } = compilation;
  const outputPath = compilation.getPath(compiler.outputPath, {});
  const targetPath = fileIn(outputPath, name);
  const siblings = writers.filter(
    (other) => other.compiler !== compiler && manifestFileOf(other) === manifestFileOf(writer),
  );
  const writing = {
    filename: name,
    text: source.source().toString(),
    previous,
    siblings: await Promise.all(siblings.map((sibling) => describeConfig(sibling))),
  };

  const warnings = new Map<string, Error>();
  const writeTo = async (
    fs: FileSystem,
    exists: Writing["exists"],
  ): Promise<string | undefined> => {
    let latest: Error[] = [];
    const written = await updateFile(fs, targetPath, async (existing) => {
      const combined = await combineWithExisting(existing, { ...writing, exists });
      latest = combined.warnings;
      return combined.text;
    });
    for (const warning of latest) warnings.set(warning.message, warning);
    return written;
  };

  const given = compiler.outputFileSystem as unknown as FileSystem;
  const output = compiler.watchMode ? withoutMirror(given) : given;
  // The disk as webpack uses it, where a rename is tried again while Windows has the file open.
  const disk = compiler.intermediateFileSystem as unknown as FileSystem;
  const text = await writeTo(output, async (file) =>
    Boolean(await statOf(output, fileIn(outputPath, file))),
  );
  // Another config's files may be in the memory of another development server.
  if (writeToDisk && disk !== output) await writeTo(disk, async () => true);
  compilation.warnings.push(...warnings.values());
  if (text === undefined) return;

  compilation.emittedAssets.add(name);
  if (output !== given && !writeToDisk) await promisify(given.writeFile)(targetPath, text);
  // On this hook, `devMiddleware.writeToDisk` would write the file once more, and not atomically.
  if (hasDevServer(compiler) && (writeToDisk || disk === output)) return;
  const emitted = { content: Buffer.from(text), source, compilation, outputPath, targetPath };
  await compiler.hooks.assetEmitted.promise(name, emitted);
}
