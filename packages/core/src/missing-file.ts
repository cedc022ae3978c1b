import path from "node:path";
import type { Compilation } from "webpack";
import type { Diagnostic, Location } from "./diagnostic";
import { diagnose } from "./diagnostics";
import { nameInContext } from "./file-name";
import { parseLocalUrl } from "./url-request";

export interface MissingFile {
  /** As written. */
  url: string;
  /** The folder that a relative URL starts from. */
  folder: string;
  /** webpack's own error. */
  cause?: Error;
}

/** Letter case, and the two ways to store an accent, are what macOS and Windows overlook. */
const fold = (name: string): string => name.normalize().toLowerCase();

async function findIgnoringCase(
  compilation: Compilation,
  file: string,
): Promise<string | undefined> {
  const parent = path.dirname(file);
  if (parent === file) return file;
  const list = (folder: string): Promise<string[] | undefined> =>
    new Promise((resolve) => {
      compilation.inputFileSystem.readdir(folder, (_, names) => resolve(names));
    });
  const folder = (await list(parent)) ? parent : await findIgnoringCase(compilation, parent);
  if (!folder) return undefined;
  const wanted = fold(path.basename(file));
  const name = (await list(folder))?.find((entry) => fold(entry) === wanted);
  return name && path.join(folder, name);
}

/** The diagnostic for a URL that does not resolve. It names a file that differs only in case. */
export async function explainMissingFile(
  compilation: Compilation,
  { url, folder, cause }: MissingFile,
  at: Location,
): Promise<Diagnostic> {
  const name = parseLocalUrl(url)?.path ?? url;
  const starts = name.startsWith("/") ? (compilation.options.resolve.roots ?? []) : [folder];
  for (const start of name.includes("\0") || name.length > 4096 ? [] : starts) {
    const wanted = path.join(start, name);
    const found = await findIgnoringCase(compilation, wanted);
    if (found && found !== wanted) {
      const existing = nameInContext(compilation.compiler.context, found);
      return diagnose("DECANT_FILE_CASE", { url, existing }, at);
    }
  }
  const reason = cause?.message.includes("Can't resolve") ? undefined : cause?.message;
  return diagnose("DECANT_FILE_NOT_FOUND", { url, reason }, at);
}
