import type { PageScripts } from "../../../policy/page-scripts";
import { Cascade, liveRulesOf } from "../css/cascade";
import { BEFORE_SCRIPTS, type Changes, Matcher } from "../css/matcher";
import type { OutputFile, OutputFiles } from "../output-files";
import { Document } from "./document";
import { hasUnreadStyles, type SheetReader, type Styling } from "./sheets";

/** A built page, as far as it can be known without a browser. */
export class PageView {
  /** What its relative URLs count from. */
  readonly base: string;
  readonly stylings: readonly Styling[];
  readonly hasUnreadStyles: boolean;
  private still?: Cascade;

  static of(
    name: string,
    html: string,
    files: OutputFiles,
    sheets: SheetReader,
  ): PageView | undefined {
    const document = Document.of(html);
    return document?.body && new PageView(name, document, files, sheets);
  }

  private constructor(
    name: string,
    readonly document: Document,
    readonly files: OutputFiles,
    sheets: SheetReader,
  ) {
    const own = files.urlOf(name);
    const href = document
      .named("base")
      .find(({ attributes }) => attributes.has("href"))
      ?.attributes.get("href");
    this.base = URL.parse(href ?? "", own)?.href ?? own;
    this.stylings = sheets.stylingsOf(document, this.base);
    this.hasUnreadStyles = hasUnreadStyles(document, this.stylings);
  }

  /** As its markup has it, before any script has run. */
  get atFirst(): Cascade {
    this.still ??= this.cascadeWith(BEFORE_SCRIPTS);
    return this.still;
  }

  fileAt(url: string | undefined): OutputFile | undefined {
    return this.files.at(url, this.base);
  }

  /** With all that a visitor and these scripts may do to it. */
  inUse(scripts: PageScripts): Cascade {
    return this.cascadeWith({
      hasVisitor: true,
      maySet: (name, byLibraries) => scripts.spells(name, byLibraries),
    });
  }

  cascadeWith(changes: Changes): Cascade {
    const matcher = new Matcher(this.document, changes);
    return new Cascade(liveRulesOf(this.stylings, matcher), matcher);
  }
}
