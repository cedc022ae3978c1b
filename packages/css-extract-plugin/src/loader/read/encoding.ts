import { isUtf8 } from "node:buffer";
import type { LinkedSheet } from "@decant/core";
import {
  checkCssHeapCost,
  checkSize,
  CSS_COST_PER_BYTE,
  decode,
  type Decoded,
  encodingOfLabel,
  linkedSheetOf,
} from "@decant/core";
import type { Compilation } from "webpack";
import { hasEarlierLoaders } from "../input";
import type { Loader } from "../options";
import { nameOfResource } from "../resource-name";

const NAME = "CssExtractPlugin";
const REMEDY = 'Save it as UTF-8, or start it with its encoding: `@charset "windows-1252";`.';

const USES_POSTCSS = /[\\/](?:post)?css-loader[\\/]/;

const tapped = new WeakSet<Compilation>();
/** The modules whose file is decoded before their first loader gets it. */
const decodedEarly = new WeakSet<object>();
/** For the modules whose file has a byte-order mark or is not UTF-8. */
const encodings = new WeakMap<object, string>();

/** https://www.w3.org/TR/css-syntax-3/#determine-the-fallback-encoding */
function charsetLabel(bytes: Buffer): string | undefined {
  if (bytes[0] !== "@".charCodeAt(0)) return undefined;
  const [rule, label] =
    /^@charset\s+["']([^"']*)["']\s*;/i.exec(bytes.toString("latin1", 0, 1024)) ?? [];
  if (label === undefined || !encodingOfLabel(label)) return undefined;
  // A browser reads only one spelling. Any other is still the best hint for bytes that are not UTF-8.
  return rule === `@charset "${label}";` || !isUtf8(bytes) ? label : undefined;
}

function decodeFile(loader: Loader, bytes: Buffer): Decoded {
  const { fallbackEncoding } = linkedSheetOf(loader.resourceQuery) ?? {};
  const decoded = decode(bytes, {
    file: nameOfResource(loader),
    declared: () => charsetLabel(bytes) ?? fallbackEncoding,
    remedy: REMEDY,
    costPerByte: CSS_COST_PER_BYTE,
  });
  if (decoded.warning) loader.emitWarning(decoded.warning);
  if (decoded.encoding !== "utf-8" || bytes[0] === 0xef)
    encodings.set(loader._module, decoded.encoding);
  else encodings.delete(loader._module);
  return decoded;
}

/** What a loader hands on is UTF-8, whatever `@charset` it still holds. */
export function textOfInput(loader: Loader, content: Buffer): string {
  if (!hasEarlierLoaders(loader)) return decodeFile(loader, content).text;
  checkSize(content.length, { file: nameOfResource(loader), costPerByte: CSS_COST_PER_BYTE });
  return content.toString().replace(/^\uFEFF/, "");
}

/** Whether the file had a byte-order mark or another encoding than UTF-8. */
export function wasTranscoded(loader: Loader): boolean {
  return encodings.has(loader._module);
}

/** The encoding that the file was read in. Nothing for UTF-8. */
export function legacyEncodingOf(loader: Loader): string | undefined {
  const encoding = encodings.get(loader._module);
  return encoding === "utf-8" ? undefined : encoding;
}

/** If a page links this sheet: the same for the sheets that it imports, with its encoding. */
export function inheritedLinkOf(loader: Loader): LinkedSheet | undefined {
  return linkedSheetOf(loader.resourceQuery) && { fallbackEncoding: legacyEncodingOf(loader) };
}

/** webpack would hand css-loader or sass-loader the file's bytes as if they were UTF-8. */
export function transcodeForEarlierLoaders(pitching: Loader): void {
  if (!hasEarlierLoaders(pitching)) return;
  const compilation = pitching._compilation;
  decodedEarly.add(pitching._module);
  if (tapped.has(compilation)) return;
  tapped.add(compilation);
  const { readResource } =
    compilation.compiler.webpack.NormalModule.getCompilationHooks(compilation);
  readResource.for(undefined).tapAsync({ name: NAME, stage: -1 }, (context, callback) => {
    const loader = context as Loader;
    const first = loader.loaders.at(-1);
    if (!decodedEarly.has(loader._module) || first?.raw) return callback();
    loader.addDependency(loader.resourcePath);
    loader.fs.readFile(loader.resourcePath, (readError, bytes) => {
      if (readError) return callback(readError);
      let decoded: Decoded;
      try {
        decoded = decodeFile(loader, bytes!);
        const isParsed = loader.loaders.some(({ path }) => USES_POSTCSS.test(path));
        if (isParsed) checkCssHeapCost(loader, decoded.text, ["nodes", "references", "imports"]);
      } catch (error) {
        return callback(error as Error);
      }
      callback(null, wasTranscoded(loader) ? Buffer.from(decoded.text) : bytes);
    });
  });
}
