import { decode, type Decoded } from "@decant/core";
import type { Compilation } from "webpack";
import type { Loader } from "../loader-options";
import { nameOfResource } from "./resource-name";

const NAME = "CssExtractPlugin";
const REMEDY = 'Save it as UTF-8, or start it with its encoding: `@charset "windows-1252";`.';

const tapped = new WeakSet<Compilation>();
const wanting = new WeakSet<object>();
const transcoded = new WeakSet<object>();

/** https://www.w3.org/TR/css-syntax-3/#determine-the-fallback-encoding, in any case and quotes. */
function declared(bytes: Buffer): string | undefined {
  if (bytes[0] !== "@".charCodeAt(0)) return undefined;
  return /^@charset\s+["']([^"']*)["']\s*;/i.exec(bytes.toString("latin1", 0, 1024))?.[1];
}

function decodeFile(loader: Loader, bytes: Buffer): Decoded {
  const decoded = decode(bytes, { file: nameOfResource(loader), declared, remedy: REMEDY });
  if (decoded.warning) loader.emitWarning(decoded.warning);
  return decoded;
}

export function hasEarlierLoaders(loader: Loader): boolean {
  return loader.loaderIndex < loader.loaders.length - 1;
}

/** What a loader hands on is UTF-8, whatever `@charset` it still holds. */
export function textOfInput(loader: Loader, content: Buffer): string {
  if (!hasEarlierLoaders(loader)) return decodeFile(loader, content).text;
  return content.toString().replace(/^\uFEFF/, "");
}

/** Whether the file had a byte-order mark or another encoding than UTF-8. */
export function wasTranscoded(loader: Loader): boolean {
  return transcoded.has(loader._module);
}

/** webpack would hand css-loader or sass-loader the file's bytes as if they were UTF-8. */
export function transcodeForEarlierLoaders(pitching: Loader): void {
  if (!hasEarlierLoaders(pitching)) return;
  const compilation = pitching._compilation;
  wanting.add(pitching._module);
  transcoded.delete(pitching._module);
  if (tapped.has(compilation)) return;
  tapped.add(compilation);
  const { readResource } =
    compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation);
  readResource.for(undefined).tapAsync({ name: NAME, stage: -1 }, (context, callback) => {
    const loader = context as Loader;
    const first = loader.loaders.at(-1);
    if (!wanting.has(loader._module) || first?.raw) return callback();
    loader.addDependency(loader.resourcePath);
    loader.fs.readFile(loader.resourcePath, (readError, bytes) => {
      if (readError) return callback(readError);
      let decoded: Decoded;
      try {
        decoded = decodeFile(loader, bytes!);
      } catch (error) {
        return callback(error as Error);
      }
      if (decoded.encoding !== "utf-8" || bytes![0] === 0xef) transcoded.add(loader._module);
      callback(null, transcoded.has(loader._module) ? Buffer.from(decoded.text) : bytes);
    });
  });
}
