import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import path from "node:path";
import {
  escapeUrl,
  fillHoles,
  hashOf,
  removeCssSpace,
  unsafeInCss,
  urlOfOutput,
} from "@decant/core";
import { isRootRelative, withBasePath } from "../base-path";
import { copyOf } from "../discover/copies";
import type { SiteContext } from "../discover/site-context";
import type { CopiedFile, ScriptSource, SheetReference, SheetSource } from "../discover/site-graph";
import {
  type InheritedEncoding,
  isTooLargeToRead,
  readText,
  withMark,
} from "../discover/source-text";
import { LARGE_FILE_BYTES } from "../resolve/disk-file";
import type { UsedFiles } from "../scan/used-files";

/** What a script may notice about a file. */
export interface Constraints {
  keepsName(file: string): boolean;
  keepsBytes(file: string): boolean;
  /** The legacy encoding of the pages that may load a file, if they have one. */
  legacyEncodingAt(file: string): InheritedEncoding | undefined;
}

export interface FinalScript {
  readonly source: ScriptSource;
  readonly text: string;
}

/** A file at its own URL, and the copy under a hashed name that pages use, if it may have one. */
export interface MirroredFile {
  readonly own: CopiedFile;
  readonly hashed?: CopiedFile;
}

/** Works out what is written for each file of a mirrored site. A hashed copy stays in its folder. */
export class MirroredFiles {
  private readonly done = new Map<string, MirroredFile>();
  /** Sheets in a cycle of imports cannot hold each other's hashes, so they keep their names. */
  private readonly underWay = new Set<string>();
  private readonly inCycle = new Set<string>();

  constructor(
    private readonly site: SiteContext,
    private readonly used: UsedFiles,
    /** Sheets that no page is known to load, but whose URLs need the site's path. */
    private readonly otherSheets: ReadonlyMap<string, SheetSource>,
    private readonly scripts: ReadonlyMap<string, FinalScript>,
    private readonly constraints: Constraints,
  ) {}

  of(file: string): MirroredFile {
    if (!this.done.has(file)) {
      this.underWay.add(file);
      this.done.set(file, this.prepare(file));
      this.underWay.delete(file);
    }
    return this.done.get(file)!;
  }

  private prepare(file: string): MirroredFile {
    const { used, constraints, site } = this;
    const copy = copyOf(site, file);
    const changed = this.changedText(file);
    if (changed !== undefined && constraints.keepsBytes(file)) return { own: copy };
    const keepsName =
      !used.named.has(file) ||
      used.modules.has(file) ||
      this.inCycle.has(file) ||
      (changed === undefined && copy.size > LARGE_FILE_BYTES) ||
      constraints.keepsName(file);
    if (keepsName) return { own: { ...copy, content: changed } };

    const contenthash = changed === undefined ? copy.digest.slice(0, 8) : hashOf(changed, 8);
    const { dir, name, ext } = path.posix.parse(copy.place);
    const place = path.posix.join(dir, `${name}.${contenthash}${ext}`);
    const source = used.sheets.get(file) ?? this.scripts.get(file)?.source;
    // Whatever else asks for the old URL gets the source, unless that would no longer work.
    const needsChange = source?.isRecoded || site.basePath !== "/";
    return {
      own: { ...copy, content: needsChange ? changed : undefined },
      hashed: { ...copy, place, content: changed, contenthash },
    };
  }

  /** Nothing if the file's bytes will do. */
  private changedText(file: string): string | undefined {
    const { used, otherSheets } = this;
    const sheet = used.sheets.get(file) ?? otherSheets.get(file);
    const script = this.scripts.get(file);
    const source = sheet ?? script?.source;
    if (!source) return this.recoded(file);
    const text = sheet ? this.sheetText(sheet) : script!.text;
    return source.isRecoded || text !== source.text ? withMark(source, text) : undefined;
  }

  private sheetText({ file, text, references }: SheetSource): string {
    const filled = fillHoles(text, references, (reference) => {
      const url = this.urlOf(reference, file);
      return url === undefined ? undefined : escapeUrl(url, unsafeInCss(reference.quote));
    });
    const { minimize } = this.site.compilation.options.optimization;
    const isMinified = /[.-]min\.css$/i.test(file) || !this.used.sheets.has(file);
    return minimize && !isMinified ? removeCssSpace(filled) : filled;
  }

  /** Only the last step of a URL changes, so it keeps its form. Nothing if it stays as written. */
  private urlOf({ written, url, file }: SheetReference, sheet: string): string | undefined {
    const { basePath, publishing } = this.site;
    if (file && this.underWay.has(file)) for (const open of this.underWay) this.inCycle.add(open);
    const mayRename = file && !this.underWay.has(file) && this.used.sheets.has(sheet);
    const hashed = mayRename && publishing.isMirrored(file) ? this.of(file).hashed : undefined;
    if (!hashed && !(isRootRelative(written) && basePath !== "/")) return undefined;
    const name = hashed ? path.posix.basename(hashed.place) : path.posix.basename(url.path);
    const folder = url.path.slice(0, url.path.lastIndexOf("/") + 1);
    return withBasePath(urlOfOutput(folder + name), basePath) + url.query;
  }

  /** Pages leave as UTF-8, so a script that one of them loads later must say what it is itself. */
  private recoded(file: string): string | undefined {
    const encoding = /\.(?:js|css)$/i.test(file) && this.constraints.legacyEncodingAt(file);
    if (!encoding || isTooLargeToRead(file) || isUtf8(readFileSync(file))) return undefined;
    const source = readText(this.site.compilation, file, encoding);
    return source.isRecoded ? withMark(source, source.text) : undefined;
  }
}
