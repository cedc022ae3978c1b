import { isAscii, isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { checkSize, decode, largestInput, nameInContext } from "@decant/core";
import type { Compilation } from "webpack";
import { analyzeScriptFile } from "../../script";
import type { PageAnalysis } from "../analyze/page-analysis";
import type { InheritedEncoding, ScriptSource, SourceText } from "./site-graph";

export type { InheritedEncoding };

/** A module is UTF-8, whatever its page is. */
export const UTF8: InheritedEncoding = { name: "utf-8" };

const COST_PER_BYTE = 12;
/** Each URL of a sheet is kept with its file, and a sheet may hold little else. */
const COST_PER_BYTE_OF_SHEET = 64;
const CHARSET_RULE = /^@charset "([^"]*)";/;

export function encodingOf({ encoding, encodingFrom }: PageAnalysis): InheritedEncoding {
  if (encoding.startsWith("utf-16") || (encoding === "utf-8" && !encodingFrom)) return {};
  return { name: encoding, isGuess: !encodingFrom };
}

export function isTooLargeToRead(file: string): boolean {
  const costPerByte = /\.css$/i.test(file) ? COST_PER_BYTE_OF_SHEET : COST_PER_BYTE;
  return statSync(file).size > largestInput(costPerByte);
}

/**
 * Throws a diagnostic for a file that is too large.
 * https://html.spec.whatwg.org/multipage/webappapis.html#fetch-a-classic-script
 * https://www.w3.org/TR/css-syntax-3/#input-byte-stream
 */
export function readText(
  compilation: Compilation,
  file: string,
  inherited: InheritedEncoding,
  warns = true,
): SourceText {
  compilation.fileDependencies.add(file);
  const size = {
    file: nameInContext(compilation.compiler.context, file),
    costPerByte: COST_PER_BYTE,
  };
  checkSize(statSync(file).size, size);
  const bytes = readFileSync(file);
  const own = CHARSET_RULE.exec(bytes.toString("latin1", 0, 1024))?.[1];
  // With no stated encoding, `decode` warns that it has guessed.
  const isGuess = inherited.isGuess && !isUtf8(bytes);
  const { text, encoding, warning } = decode(bytes, {
    ...size,
    declared: () => own ?? (isGuess ? undefined : inherited.name),
    remedy: "Save it as UTF-8.",
  });
  if (warning && warns) compilation.warnings.push(warning);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb;
  const isRecoded = encoding !== "utf-8" && !(isAscii(bytes) && text.length === bytes.length);
  const handedOn = own || hasMark ? { name: encoding } : inherited;
  return { file, text, isRecoded, needsMark: hasMark || isRecoded, handedOn };
}

/** `text` as it is written in the place of `source`. */
export function withMark({ needsMark }: SourceText, text: string): string {
  return needsMark && /[^\0-\x7f]/.test(text) ? `\uFEFF${text}` : text;
}

export async function parseScript(
  compilation: Compilation,
  source: SourceText,
): Promise<ScriptSource> {
  return { ...source, facts: await analyzeScriptFile(compilation, source.text) };
}
