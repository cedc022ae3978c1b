// A site may need a file that nothing seems to name. Where that is likely, it must not stop working
// with no word.
import path from "node:path";
import { isWithin, kindOf, nameInContext } from "@decant/core";
import { diagnose } from "../diagnostics";
import { SERVER_PAGE, WEB_FILE } from "../../policy/risky-files";
import { filesUnder } from "../resolve/walk";
import type { SiteContext } from "./site-context";
import type { CopiedFile, SiteGraph } from "./site-graph";

const namesOf = ({ compilation }: SiteContext, files: readonly string[]): string[] =>
  files.map((file) => nameInContext(compilation.compiler.context, file)).sort();

/** A site whose server runs PHP or the like has code that no page names. */
function warnOfServerCode(site: SiteContext, inDoubt: string[], published: string[]): void {
  const { compilation, resolver } = site;
  const isServerPage = (file: string): boolean =>
    SERVER_PAGE.test(nameInContext(compilation.compiler.context, file));
  const files = inDoubt.filter(isServerPage);
  const isMeant = (file: string): boolean =>
    resolver.isPublic(file) || path.parse(file).name === "index";
  if (files.length === 0 || !(files.some(isMeant) || published.some(isServerPage))) return;
  const names = namesOf(site, files);
  compilation.warnings.push(diagnose("DECANT_SERVER_CODE_LEFT_OUT", { names }));
}

/** Generated code and libraries load what lies beside them in more ways than can be followed. */
function warnOfIgnoredCode(site: SiteContext, inDoubt: string[], published: string[]): void {
  const { compilation, publishing } = site;
  const isIgnored = (folder: string): boolean =>
    Boolean(publishing.doubtAbout(folder, true)?.isIgnored);
  const folders = new Set<string>();
  for (const script of published.filter((file) => /\.m?js$/.test(file))) {
    let top = script;
    while (isIgnored(path.dirname(top))) top = path.dirname(top);
    if (top !== script) folders.add(top);
  }
  const withoutMin = (file: string): string => file.replace(/\.min(?=\.\w+$)/, "");
  const twins = new Set(published.map(withoutMin));
  const mayBeNeeded = (file: string): boolean =>
    WEB_FILE.test(file) &&
    !twins.has(withoutMin(file)) &&
    !publishing.doubtAbout(file, false)?.isRisky;
  const isAllowed = (file: string): boolean => !publishing.refusalOfCopy(file);
  for (const folder of [...folders].sort()) {
    const files = inDoubt
      .filter((file) => isWithin(folder, file))
      .flatMap((file) => (kindOf(file) === "folder" ? [...filesUnder(file, isAllowed)] : [file]))
      .filter(mayBeNeeded);
    if (files.length === 0) continue;
    const names = namesOf(site, files);
    const name = nameInContext(compilation.compiler.context, folder);
    compilation.warnings.push(diagnose("DECANT_FOLDER_PARTLY_LEFT_OUT", { name, names }));
  }
}

export function warnOfLeftOutFiles(
  site: SiteContext,
  { leftOut }: SiteGraph,
  copies: Iterable<CopiedFile>,
): void {
  const inDoubt = leftOut.filter(({ isInDoubt }) => isInDoubt).map(({ file }) => file);
  if (inDoubt.length === 0) return;
  const published = Array.from(copies, ({ file }) => file);
  warnOfServerCode(site, inDoubt, published);
  warnOfIgnoredCode(site, inDoubt, published);
}
