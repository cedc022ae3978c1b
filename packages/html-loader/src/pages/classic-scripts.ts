import { decode, nameInContext } from "@decant/core";
import type { Compilation } from "webpack";
import { filesOf } from "../files";
import { minifyClassicScript } from "../minify/script";
import { findMentions } from "../scan/mentions";
import { hashOf, type NameTemplate, namedFile } from "./hashed-file";
import { byText, claimName, placeOf, withoutExtension } from "./layout";
import type { HtmlEntryPluginOptions } from "./options";
import { needsBundling } from "./script-syntax";
import type { SiteFile } from "./site-page";

/** What a script becomes, kept in webpack's cache under the hash of its bytes. */
interface Prepared {
  isBundled: boolean;
  /** Nothing if its bytes stay as they are. */
  text?: string;
  mentions?: string[];
}

const NOT_JAVASCRIPT = /\.(?:[cm]?tsx?|jsx|coffee|vue|svelte)$/i;
const LONG_LINES = 500;

const isMinified = (file: string, code: string): boolean =>
  /[.-]min\.js$/i.test(file) || code.length / code.split("\n").length > LONG_LINES;

/** Scripts that stay classic: each is emitted on its own, so that its globals stay global. */
export class ClassicScripts {
  /** By source file. */
  readonly files = new Map<string, SiteFile>();
  private readonly preparing = new Map<string, Promise<SiteFile | undefined>>();

  constructor(
    private readonly compilation: Compilation,
    private readonly bundles: HtmlEntryPluginOptions["scripts"],
  ) {}

  /** The file for a script, or nothing if it has to be bundled. `encoding` is its page's. */
  of(file: string, encoding: string): Promise<SiteFile | undefined> {
    if (!this.preparing.has(file)) this.preparing.set(file, this.prepare(file, encoding));
    return this.preparing.get(file)!;
  }

  /** Call it once all are known, with the names that the entries took. */
  name(root: string, taken: Set<string>): void {
    const { compilation } = this;
    const { filename } = compilation.outputOptions;
    // A template such as "bundle.js" is meant for one file, and cannot name many.
    const namesMany = typeof filename !== "string" || /\[(?:name|id|c\w+hash)/.test(filename);
    const template: NameTemplate = namesMany ? filename : "[name].js";
    for (const [source, file] of [...this.files].sort(([a], [b]) => byText(a, b))) {
      const name = claimName(taken, withoutExtension(placeOf(root, source)));
      Object.assign(file, namedFile(compilation, template, name, file.content));
    }
  }

  private async prepare(file: string, pageEncoding: string): Promise<SiteFile | undefined> {
    const { compilation, bundles } = this;
    const choice = typeof bundles === "function" ? bundles(file) : bundles;
    if (choice === true || choice === "bundle" || NOT_JAVASCRIPT.test(file)) return undefined;
    compilation.fileDependencies.add(file);
    const bytes = (await filesOf(compilation).read(file))!;
    const minimize = Boolean(compilation.options.optimization.minimize);
    const etag = `${hashOf(bytes, 32)}|${pageEncoding}|${minimize}`;
    const { isBundled, text, mentions } = await compilation
      .getCache("HtmlEntryPlugin")
      .providePromise(file, etag, async (): Promise<Prepared> => {
        const { text, encoding } = decode(bytes, {
          file: nameInContext(compilation.compiler.context, file),
          fallback: pageEncoding.startsWith("utf-16") ? "windows-1252" : pageEncoding,
          remedy: "Save it as UTF-8.",
        });
        if (needsBundling(text)) return { isBundled: true };
        const kept = { isBundled: false, mentions: findMentions(text) };
        if (minimize && !isMinified(file, text))
          return { ...kept, text: await minifyClassicScript(text) };
        return { ...kept, text: encoding === "utf-8" ? undefined : text };
      });
    if (isBundled) return undefined;
    this.files.set(file, { name: "", content: text ?? bytes, mentions });
    return this.files.get(file);
  }
}
