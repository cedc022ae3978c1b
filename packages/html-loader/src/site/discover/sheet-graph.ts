import path from "node:path";
import {
  contractOf,
  type CssUrl,
  isStylesheet,
  isStylesheetSource,
  memoize,
  nameInContext,
  outsideUrlOf,
  parseLocalUrl,
  requestForUrl,
  rulesFor,
  scanCss,
} from "@decant/core";
import type { SiteContext } from "./site-context";
import type { SheetReference, SheetSource } from "./site-graph";
import { type InheritedEncoding, isTooLargeToRead, readText } from "./source-text";

/** Loaders that leave the meaning of plain CSS as it is. */
const PLAIN_LOADER = /css-extract-plugin|(?<![\w-])(?:css|style|extract|file)-loader/;

/** Follows `@import` and `url()` as a browser does, for the sheets that `mirror` may keep. */
export class SheetGraphs {
  private readonly readOnce = memoize((_key: string, file: string, encoding: InheritedEncoding) =>
    this.read(file, encoding),
  );

  constructor(private readonly site: SiteContext) {}

  sourceOf(file: string, encoding: InheritedEncoding): Promise<SheetSource> {
    return this.readOnce(`${file}\0${encoding.name}`, file, encoding);
  }

  /** A sheet and all that it imports. Nothing if it has to go through the rules. */
  async of(file: string, encoding: InheritedEncoding): Promise<SheetSource[] | undefined> {
    const sheets: SheetSource[] = [];
    const encodings = new Map([[file, encoding]]);
    for (const [next, inherited] of encodings) {
      if (this.needsRules(next)) return undefined;
      if (isTooLargeToRead(next) || this.site.resolver.isPublic(next)) continue;
      const sheet = await this.sourceOf(next, inherited);
      if (sheet.needsBundler) return undefined;
      sheets.push(sheet);
      for (const { isImport, file: imported } of sheet.references) {
        if (isImport && imported && !encodings.has(imported))
          encodings.set(imported, sheet.handedOn);
      }
    }
    return sheets;
  }

  private needsRules(file: string): boolean {
    const { compilation, isServed, isKept } = this.site;
    if (isStylesheetSource(file)) return true;
    if (isKept(file)) return false;
    const { loaders } = rulesFor(compilation, file);
    // Hot updates and `targets` are the CSS plugin's work.
    const isLowered = contractOf(compilation.compiler).lowersCss && !/[.-]min\.css$/i.test(file);
    if ((isServed || isLowered) && loaders[0]?.loader.includes("css-extract-plugin")) return true;
    return loaders.some(({ loader }) => !PLAIN_LOADER.test(loader));
  }

  /** Whether an image's query, such as `?width=800`, is meant for a loader. */
  private asksLoader(image: string | undefined, query: string, issuer: string): boolean {
    if (!image || !query || isStylesheet(image) || this.site.isKept(issuer)) return false;
    const { loaders } = rulesFor(this.site.compilation, image, {
      query,
      dependency: "url",
      issuer,
    });
    return (
      loaders.some(({ loader }) => loader.includes("image-loader")) &&
      /[?&](?:width|height|as|quality)\b/.test(query)
    );
  }

  private async read(file: string, encoding: InheritedEncoding): Promise<SheetSource> {
    const { compilation, resolver, publishing } = this.site;
    const source = readText(compilation, file, encoding);
    const folder = path.dirname(file);
    const { urls, imports } = scanCss(source.text);
    const imported = new Set(imports.filter(({ ignored }) => !ignored).map(({ target }) => target));
    const references: SheetReference[] = [];
    let needsBundler = false;
    for (const found of [...imported, ...urls].sort((a: CssUrl, b: CssUrl) => a.start - b.start)) {
      const { start, end, quote, url: written, customProperty } = found;
      const url = parseLocalUrl(written);
      // A relative URL in a custom property counts from whichever sheet uses the property.
      if (!url || (customProperty && !url.path.startsWith("/"))) continue;
      const outside = outsideUrlOf(compilation.compiler, written, url.path, folder);
      if (outside?.staysAsWritten) {
        const name = nameInContext(compilation.compiler.context, file);
        compilation.warnings.push(
          outside.warning({ file: name, text: source.text, offset: start }),
        );
        continue;
      }
      const target = await resolver.fileAt(url.path, folder);
      const request = requestForUrl(url, folder);
      const isDead = !target && Boolean((await resolver.byWebpack(request, file, "url")).error);
      const isAtUrl = target && (publishing.isMirrored(target) || resolver.isPublic(target));
      needsBundler ||= (!isDead && !isAtUrl) || this.asksLoader(target, url.query, file);
      const isImport = imported.has(found);
      references.push({ start, end, quote, written, url, isImport, file: target, isDead });
    }
    return { ...source, references, needsBundler };
  }
}
