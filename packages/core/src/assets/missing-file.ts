import path from "node:path";
import type { Compilation, LoaderContext } from "webpack";
import type { Diagnostic, Location } from "../diagnostics/diagnostic";
import { diagnose } from "../diagnostics/diagnostics";
import { isImageFile, isScript, isStylesheet } from "../kinds";
import { isWithin } from "../paths/is-within";
import { rootsOf } from "../paths/loader-files";
import { nameInContext } from "../paths/name-in-context";
import { parseLocalUrl } from "../url/url-request";
import { siteSettingsOf } from "../contract";

export interface MissingFile {
  /** As written. */
  url: string;
  /** The folder that a relative URL starts from. */
  folder: string;
  /** webpack's own error. */
  cause?: Error;
  /** Takes the place of the usual advice. */
  remedy?: string;
}

/** Where to look for the file that was meant. */
interface Project {
  fileSystem: Pick<Compilation["inputFileSystem"], "readdir">;
  context: string;
  /** `resolve.roots`. */
  roots: string[];
  /** The site's, under HtmlEntryPlugin. */
  root?: string;
}

/** Letter case, and the two ways to store an accent, are what macOS and Windows overlook. */
const fold = (name: string): string => name.normalize().toLowerCase();

const KINDS = [isStylesheet, isScript, isImageFile];

/** Whether `entry` is the wanted file with another extension of its kind: a.scss for a.css. */
function isAlternative(entry: string, stem: string, extension: string): boolean {
  const { name, ext } = path.parse(entry);
  return (
    name === stem &&
    ext !== extension &&
    KINDS.some((kind) => kind(entry) && kind(stem + extension))
  );
}

const namesIn = (project: Project, folder: string): Promise<string[] | undefined> =>
  new Promise((resolve) => {
    project.fileSystem.readdir(folder, (_, names) => resolve(names));
  });

async function findIgnoringCase(project: Project, file: string): Promise<string | undefined> {
  const parent = path.dirname(file);
  if (parent === file) return file;
  const list = (folder: string): Promise<string[] | undefined> => namesIn(project, folder);
  const folder = (await list(parent)) ? parent : await findIgnoringCase(project, parent);
  if (!folder) return undefined;
  const wanted = fold(path.basename(file));
  const name = (await list(folder))?.find((entry) => fold(entry) === wanted);
  return name && path.join(folder, name);
}

/** Other tools publish a folder called public/ by themselves, so people expect that here too. */
async function remedyIfPublic(project: Project, name: string): Promise<string | undefined> {
  const { context, root } = project;
  const place = name.replace(/^(?:\.{0,2}\/)*(?:public\/)?/, "");
  for (const folder of root ? [context, root, path.dirname(root)] : []) {
    const file = path.join(folder, "public", place);
    if (!place || (await findIgnoringCase(project, file)) !== file) continue;
    const option = nameInContext(context, path.join(folder, "public"));
    return (
      `${nameInContext(context, file)} exists. To publish that folder, give ` +
      `HtmlEntryPlugin the option \`public: "${option}"\`, and write the URL as "/${place}".`
    );
  }
  return undefined;
}

/** For the usual slips in a site: a path on the author's disk, another extension, another folder. */
async function remedyIfNear(
  project: Project,
  { url, folder }: MissingFile,
  name: string,
): Promise<string | undefined> {
  const { root } = project;
  if (!root) return undefined;
  if (/^(?:file:|[a-z]:[\\/])/i.test(url)) {
    return "That is a path on one computer. Copy the file into the site, and name it from there.";
  }
  const { dir, name: stem } = path.parse(path.join(name.startsWith("/") ? root : folder, name));
  const beside = (await namesIn(project, dir)) ?? [];
  const other = beside.find((entry) => isAlternative(entry, stem, path.extname(name)));
  if (other) return `${other} is in that folder. If you mean it, write that name in the URL.`;

  const fromRoot = name.replace(/^(?:\.{0,2}\/)*/, "");
  for (const file of [path.join(root, fromRoot), path.join(root, "..", fromRoot)]) {
    if (!isWithin(root, file) || (await findIgnoringCase(project, file)) !== file) continue;
    return `A relative URL counts from the folder of the file that has it. Write "/${nameInContext(root, file)}", which counts from the site's root.`;
  }
  return undefined;
}

async function explain(project: Project, missing: MissingFile, at?: Location): Promise<Diagnostic> {
  const { url, folder, cause } = missing;
  const name = parseLocalUrl(url)?.path ?? url;
  const starts = name.startsWith("/") ? project.roots : [folder];
  const isSane = !name.includes("\0") && name.length <= 4096;
  for (const start of isSane ? starts : []) {
    const wanted = path.resolve(start, `./${name}`);
    const found = await findIgnoringCase(project, wanted);
    if (found && found !== wanted) {
      const existing = nameInContext(project.context, found);
      return diagnose("DECANT_FILE_CASE", { url: at?.written ?? url, existing }, at);
    }
  }
  const reason = cause?.message.includes("Can't resolve") ? undefined : cause?.message;
  const remedy = isSane
    ? (missing.remedy ??
      (await remedyIfPublic(project, name)) ??
      (await remedyIfNear(project, missing, name)))
    : undefined;
  return diagnose("DECANT_FILE_NOT_FOUND", { url: at?.written ?? url, reason, remedy }, at);
}

/** The diagnostic for a URL that does not resolve. It names a file that differs only in case. */
export function explainMissingFile(
  { compiler, inputFileSystem: fileSystem, options }: Compilation,
  missing: MissingFile,
  at?: Location,
): Promise<Diagnostic> {
  const { roots = [] } = options.resolve;
  const root = siteSettingsOf(compiler)?.root;
  return explain({ fileSystem, context: compiler.context, roots, root }, missing, at);
}

/** The same for a loader, which may run in a worker and have no compilation. */
export function explainMissingFileTo(
  loader: LoaderContext<unknown>,
  missing: MissingFile,
  at: Location,
): Promise<Diagnostic> {
  if (loader._compilation?.hooks) return explainMissingFile(loader._compilation, missing, at);
  const project = { fileSystem: loader.fs, context: loader.rootContext, roots: rootsOf(loader) };
  return explain(project, missing, at);
}
