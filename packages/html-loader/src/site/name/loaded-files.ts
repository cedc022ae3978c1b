import { algorithmOf } from "../analyze/content-security-policy";
import { type PageHole, cspHashOf, valueIn } from "../analyze/page-analysis";
import type { Page } from "../discover/site-graph";
import type { BundleChunk, LoadedFile } from "./page-input";
import type { OutputChunk, SiteOutput } from "./site-output";

/** Describes output files for the tags of one page: with their integrity, or their text. */
export class LoadedFiles {
  constructor(
    private readonly output: SiteOutput,
    private readonly page: Page,
  ) {}

  /** For the tag of `hole`. An `integrity` that it has is computed again, whatever the option says. */
  linked(name: string, hole?: PageHole): LoadedFile {
    const isCode = !hole || (hole.role !== "asset" && hole.role !== "manifest");
    const listed = hole && cspHashOf(this.page.analysis, hole);
    const old = listed ?? valueIn(hole?.tag, "integrity");
    return { name, integrity: this.integrityOf(name, old, isCode) };
  }

  linkedOrInlined(name: string, hole?: PageHole): LoadedFile {
    const { csp } = this.page.analysis;
    const isScript = hole !== undefined && hole.role !== "stylesheet";
    const isAllowed = isScript ? csp.allowsInlineScripts : csp.allowsInlineStyles;
    const text = isAllowed ? this.output.inlineText(name) : undefined;
    return { ...this.linked(name, hole), text };
  }

  /** A script that webpack wrote, for a classic tag. */
  withCharset(file: LoadedFile): LoadedFile {
    const { encodingFrom, encoding } = this.page.analysis;
    if (encodingFrom || encoding !== "utf-8") return file;
    return this.output.isAscii(file.name) ? file : { ...file, needsCharset: true };
  }

  /** The files of a chunk that the script at `hole` needs. Its own tag loads the script of `own`. */
  ofChunk(chunk: OutputChunk, hole?: PageHole, own?: OutputChunk): BundleChunk {
    const listed = hole && cspHashOf(this.page.analysis, hole);
    const scripts = chunk === own ? [] : chunk.scripts;
    // A chunk that is also loaded lazily has to stay a file.
    const mayInline = chunk.isOnlyInitial && scripts.length === 0;
    return {
      id: String(chunk.id),
      scripts: scripts.map((name) =>
        this.withCharset({ name, integrity: this.integrityOf(name, listed, true) }),
      ),
      stylesheets: chunk.stylesheets.map((name) =>
        mayInline ? this.linkedOrInlined(name) : this.linked(name),
      ),
    };
  }

  private integrityOf(name: string, old: string | undefined, isCode: boolean): string | undefined {
    const { integrity: option } = this.output.settings();
    if (old === undefined && !(option && isCode)) return undefined;
    const [algorithm = "sha384"] = /sha(?:256|384|512)/i.exec(old ?? String(option)) ?? [];
    return this.output[algorithmOf(algorithm)](name);
  }
}
