import { readFileSync } from "node:fs";
import path from "node:path";
import { kindOf, largestInput, memoizeWeakly } from "@decant/core";
import type { Compiler } from "webpack";
import type { PageAnalysis } from "../analyze/page-analysis";
import { languageOf, type SpelledNames, spelledNamesIn } from "../analyze/spelled-names";
import { whileUnchanged } from "../resolve/disk-file";
import type { PublishingRules } from "../resolve/publishing";
import { SERVER_CODE, SERVER_PAGE, WEB_FILE } from "../../policy/risky-files";
import { filesUnder } from "../resolve/walk";
import { type Lead, NameLookup, type ServedFolders } from "./name-lookup";
import type { LeftOut } from "./site-graph";

/** Browsers, crawlers and hosts ask for these at a site's root, with no link to them. */
const ASKED_BY_CONVENTION =
  /^(?:(?:index|404)\.html?|robots\.txt|sitemap[\w-]*\.xml|favicon\.ico|CNAME|_headers|_redirects)$/;
const COST_PER_BYTE = 40;

const namesInPage = memoizeWeakly(({ text }: PageAnalysis) => spelledNamesIn(text, "markup"));

const namesInFile = whileUnchanged((file, size): SpelledNames | undefined => {
  if (size > largestInput(COST_PER_BYTE)) return undefined;
  const bytes = readFileSync(file);
  // A video's segments end in ".ts" too. Without its zero bytes, UTF-16 reads as ASCII.
  if (bytes[0]! < 0xfe && bytes.subarray(0, 512).includes(0)) return undefined;
  return spelledNamesIn(String(bytes).replaceAll("\0", ""), languageOf(file)!);
});

/** A file to read, and the folder of a page that leads to it. */
type Visit = [file: string, pageFolder: string];

/**
 * Tells which files a visitor can come to need: those that a page names, and those that these name
 * in turn. So a deploy script that names a secret does not publish it. Nothing is read until there is
 * a question, which only a file in doubt raises.
 */
export class NamedFiles {
  /** With the folders that hold them. */
  private readonly named = new Set<string>();
  private readonly pages = new Map<string, PageAnalysis>();
  private readonly pending: Visit[] = [];
  private readonly seen = new Set<string>();
  private readonly lookup: NameLookup;

  constructor(
    private readonly compiler: Compiler,
    private readonly publishing: PublishingRules,
    private readonly folders: ServedFolders,
  ) {
    this.lookup = new NameLookup(folders);
  }

  /** A page that is built counts by its text as it leaves the loader, with its partials in place. */
  addPage(file: string, analysis: PageAnalysis, baseFolder: string): void {
    this.pages.set(file, analysis);
    this.add(file, baseFolder);
  }

  /** A file that a page in `pageFolder` is known to use. */
  add(file: string, pageFolder = path.dirname(file)): void {
    for (let next = file; !this.named.has(next); next = path.dirname(next)) this.named.add(next);
    this.addNamesIn(file, pageFolder);
  }

  /** A file that goes into a bundle. It is not needed itself, but what it names may be. */
  addNamesIn(file: string, pageFolder: string): void {
    const language = this.pages.has(file) ? "markup" : languageOf(file);
    const key = language === "css" ? file : `${file}\0${pageFolder}`;
    if (!language || this.seen.has(key)) return;
    this.seen.add(key);
    this.pending.push([file, pageFolder]);
  }

  /** Whether a file is named, or for a folder, a file in it. */
  has(file: string): boolean {
    for (let visit = this.pending.pop(); visit; visit = this.pending.pop()) this.read(...visit);
    return this.named.has(file);
  }

  /** The entry for the report, if a file or a folder is in doubt and nothing names it. */
  leftOut(file: string, isFolder: boolean): LeftOut | undefined {
    const { root, publicFolder } = this.folders;
    const doubt = this.publishing.doubtAbout(file, isFolder);
    if (!doubt) return undefined;
    const isAtTop = [root, publicFolder].includes(path.dirname(file));
    if (isAtTop && ASKED_BY_CONVENTION.test(path.basename(file))) this.add(file);
    return this.has(file) ? undefined : { file, reason: doubt.reason, isInDoubt: true };
  }

  private read(file: string, pageFolder: string): void {
    const { compiler, publishing } = this;
    const page = this.pages.get(file);
    if (!page && kindOf(file) !== "file") return;
    const spelled = page ? namesInPage(page) : namesInFile(compiler, file);
    if (!spelled) return;
    const own = path.dirname(file);
    const leads = [...this.lookup.leadsOf(spelled, [own, pageFolder])];
    // A bundle that another tool has built asks for its chunks by number.
    if (spelled.findsOwnFolder && own !== this.folders.root && publishing.doubtAbout(file, false))
      leads.push({ file: own, by: publishing.doubtAbout(own, true) ? "folder" : "word" });
    for (const lead of leads) {
      for (const target of this.filesBehind(lead, spelled)) {
        if (this.mayLead(file, target, spelled)) this.follow(target, pageFolder);
      }
    }
  }

  private follow(file: string, pageFolder: string): void {
    if (this.pages.has(file)) return;
    // HTML may be a page of its own, or a fragment that a script puts into this one.
    this.add(file, /\.[sx]?html?$/i.test(file) ? path.dirname(file) : pageFolder);
  }

  private *filesBehind({ file, by }: Lead, { endings }: SpelledNames): Generator<string> {
    if (this.publishing.refusalOfCopy(file) || (by === "word" && endings.size === 0)) return;
    if (by === "file") return yield file;
    if (by === "module") return yield* namesInFile(this.compiler, file)?.isAmd ? [file] : [];
    const takes = (one: string): boolean =>
      path.basename(one) !== "node_modules" && !this.publishing.refusalOfCopy(one);
    for (const one of kindOf(file) === "file" ? [file] : filesUnder(file, takes)) {
      const isRisky = this.publishing.doubtAbout(one, false)?.isRisky;
      const url = one.replaceAll(path.sep, "/");
      const fits = (): boolean => [...endings].some((ending) => url.endsWith(ending));
      if (by === "folder" ? !isRisky || fits() : !isRisky && fits()) yield one;
    }
  }

  /** What a server reads or runs, a visitor does not need to be given. */
  private mayLead(from: string, to: string, { includes }: SpelledNames): boolean {
    const doubt = this.publishing.doubtAbout(to, false);
    if (!doubt) return true;
    if (SERVER_PAGE.test(from) || from.endsWith(".inc")) {
      return doubt.reason === SERVER_CODE ? !doubt.isIgnored : WEB_FILE.test(to) && !doubt.isRisky;
    }
    const isIncluded = [...includes].some((url) => path.basename(url) === path.basename(to));
    return !isIncluded || doubt.reason !== SERVER_CODE || /\.inc$/i.test(to);
  }
}
