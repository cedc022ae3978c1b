// A quarter of a short build goes into compiling the code of webpack and Decant. From 22.8 on, Node
// can keep that work. For older versions, this file does the same with V8's own API.
// It uses none of core's helpers, because core has to load through it.
import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { packageName } from "../config/packages";

/** `import()` works only in code that Node has compiled. webpack calls it for a loader that is an ES module. */
const CALLS_IMPORT = /(?:await|return|=>) import\(/;
const DIGEST_LENGTH = 32;

type Compile = (this: Module, source: string, file: string, ...more: unknown[]) => unknown;
/** By file. The digest is that of its text, of which V8 itself compares only the length. */
type Entries = Map<string, { digest: Uint8Array; data: Uint8Array }>;

const digestOf = (data: string | Buffer): Buffer => createHash("sha256").update(data).digest();

/** V8 would crash on damaged data, so the file starts with a checksum. */
function read(file: string): Entries {
  try {
    const content = fs.readFileSync(file);
    const data = content.subarray(DIGEST_LENGTH);
    if (digestOf(data).equals(content.subarray(0, DIGEST_LENGTH))) return v8.deserialize(data);
  } catch {
    // The code is compiled anew.
  }
  return new Map();
}

function write(file: string, entries: Entries): void {
  const partial = `${file}.${randomUUID()}`;
  try {
    const data = v8.serialize(entries);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(partial, Buffer.concat([digestOf(data), data]));
    fs.renameSync(partial, file);
  } catch {
    // The next run is only slower.
  }
}

/** Compiles the CommonJS modules below `folders` through the cache in `file`. */
function compileThrough(file: string, folders: string[]): void {
  const entries = read(file);
  const fresh = new Map<string, { digest: Buffer; script: vm.Script }>();
  const prototype = Module.prototype as unknown as { _compile: Compile };
  const compile = prototype._compile;
  prototype._compile = function (source, filename, ...more) {
    const byNode = (): unknown => compile.call(this, source, filename, ...more);
    if (!folders.some((folder) => filename.startsWith(folder + path.sep))) return byNode();
    const digest = digestOf(source);
    const entry = entries.get(filename);
    const cachedData = entry && digest.equals(entry.digest) ? entry.data : undefined;
    if (!cachedData && CALLS_IMPORT.test(source)) return byNode();
    const script = new vm.Script(Module.wrap(source), { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) fresh.set(filename, { digest, script });
    const run = script.runInThisContext() as (...scope: unknown[]) => unknown;
    const require = Module.createRequire(filename);
    return run.call(this.exports, this.exports, require, this, filename, path.dirname(filename));
  };
  // By then, the data also has the functions that have run.
  process.once("exit", () => {
    if (fresh.size === 0) return;
    for (const filename of entries.keys()) if (!fs.existsSync(filename)) entries.delete(filename);
    for (const [filename, { digest, script }] of fresh)
      entries.set(filename, { digest, data: script.createCachedData() });
    write(file, entries);
  });
}

/** The cache lies among the packages whose code it holds, and goes with them. */
export function enableCodeCache(): void {
  const [packages] = /^.*?[\\/]node_modules(?=[\\/])/.exec(require.resolve("webpack")) ?? [];
  if (!packages) return;
  const folder = path.join(packages, ".cache", "decant", "code");
  const { enableCompileCache } = Module as { enableCompileCache?(folder: string): void };
  if (enableCompileCache) return enableCompileCache(folder);
  // A project's own code, such as its PostCSS config, is left to Node.
  const names = [
    "webpack",
    "@decant/core",
    packageName("html-loader"),
    packageName("css-extract-plugin"),
  ];
  const folders = [__dirname, ...names.map((name) => require.resolve(name))].map(path.dirname);
  compileThrough(path.join(folder, `${v8.cachedDataVersionTag()}.bin`), folders);
}
