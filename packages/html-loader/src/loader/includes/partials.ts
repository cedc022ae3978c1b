import path from "node:path";
import {
  checkSize,
  type Diagnostic,
  type Location,
  nameInContext,
  readFile,
  rootsOf,
  sizeOfFile,
} from "@decant/core";
import type { LoaderContext } from "webpack";
import { decodeHtml } from "../../html/decode";
import { diagnose } from "../../html/includes/diagnostics";
import type { Include } from "../../html/includes/expand";
import type { SourceText } from "../../html/origins";
import { isProgram, SERVER_PAGE } from "../../policy/risky-files";
import { localUrlOf } from "../local-url";
import type { Settings } from "../options/settings";
import { reasonToRefuse } from "./refusal";

const PROGRAM = "it is a program, whose source a server would not show";

/** Finds and reads the partials of one page, each once. */
export class Partials {
  /** By absolute path. */
  readonly sources = new Map<string, SourceText>();
  readonly warnings: Diagnostic[] = [];
  /** The first encoding that a partial declares, as the one that holds the `<head>` does. */
  declaredEncoding?: string;

  constructor(
    private readonly loader: LoaderContext<unknown>,
    private readonly settings: Settings,
    /** For a partial that is not UTF-8 and declares nothing. */
    private readonly fallback?: string,
  ) {}

  /** The partial that `url` names in the file `at.file`. Nothing if only a server can tell its text. */
  read({ url, isForServer }: Include, at: Location): SourceText | Diagnostic | undefined {
    const { loader } = this;
    const candidates = this.candidatesFor(url, at.file);
    if (candidates.length === 0) return diagnose("DECANT_INCLUDE_INVALID", { url }, at);
    const project = [loader.rootContext, loader.context, ...rootsOf(loader)];
    for (const file of candidates) {
      const known = this.sources.get(file);
      if (known) return known;
      const size = sizeOfFile(loader, file);
      if (size === undefined) continue;
      const reason = reasonToRefuse(file, project);
      if (reason) return diagnose("DECANT_INCLUDE_REFUSED", { url, reason }, at);
      checkSize(size, { file: nameInContext(loader.rootContext, file) });
      const bytes = readFile(loader, file);
      if (!this.isRunByServer(file, bytes)) return this.decode(file, bytes);
      if (!isForServer) return diagnose("DECANT_INCLUDE_REFUSED", { url, reason: PROGRAM }, at);
      this.warnings.push(diagnose("DECANT_INCLUDE_OF_PROGRAM", { url }, at));
      return undefined;
    }
    const tried = nameInContext(loader.rootContext, candidates[0]!);
    return diagnose("DECANT_INCLUDE_NOT_FOUND", { url, tried }, at);
  }

  private candidatesFor(url: string, includer: string): string[] {
    const { loader, settings } = this;
    const name = localUrlOf(url, undefined)?.path;
    if (name === undefined) return [];
    const from = (folders: string[]): string[] => folders.map((start) => path.join(start, name));
    if (name.startsWith("/")) {
      return from(settings.root ? [path.resolve(loader.context, settings.root)] : rootsOf(loader));
    }
    const folder = path.dirname(path.resolve(loader.rootContext, includer));
    // PostHTML counts every path from the project's root, so that is tried too.
    return from([folder, ...rootsOf(loader), loader.rootContext]);
  }

  /** A PHP page may take in PHP: the server runs both, and shows the source of neither. */
  private isRunByServer(file: string, bytes: Buffer): boolean {
    const { rootContext, resourcePath } = this.loader;
    const isLikePage = [path.extname(resourcePath), ".inc"].includes(path.extname(file));
    if (isLikePage && SERVER_PAGE.test(path.basename(resourcePath))) return false;
    return isProgram(nameInContext(rootContext, file), bytes.toString("latin1"));
  }

  private decode(absolute: string, bytes: Buffer): SourceText {
    const { loader, settings, fallback } = this;
    const file = nameInContext(loader.rootContext, absolute);
    const options = { file, override: settings.encoding, fallback };
    const { text, encoding, encodingFrom, warning } = decodeHtml(bytes, options);
    if (warning) this.warnings.push(warning);
    if (encodingFrom === "declaration") this.declaredEncoding ??= encoding;
    const source = { file, text };
    this.sources.set(absolute, source);
    return source;
  }
}
