import { createHash } from "node:crypto";
import { filesOfChunks, publicPathFrom, urlOfOutput } from "@decant/core";
import type { Chunk, Compilation } from "webpack";
import { hasSheets } from "../css-module";

interface Script {
  offset: number;
  /** Its start tag, and what stands before the file's name in its URL. Nothing if it is inlined. */
  tag?: string;
  prefix?: string;
}

const attributeOf = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, "i").exec(tag)?.slice(1).join("");

/** Where a page runs one of the build's scripts, if it does. */
function findScript(compilation: Compilation, html: string, file: string): Script | undefined {
  for (const { 0: tag, index: offset } of html.matchAll(/<script\b[^<>]*>/gi)) {
    const url = attributeOf(tag, "src")?.replaceAll("&amp;", "&") ?? "";
    const name = [file, urlOfOutput(file)].find((each) => `/${url}`.endsWith(`/${each}`));
    if (name) return { offset, tag, prefix: url.slice(0, -name.length) };
  }
  // `output.html.inline` escapes some of what follows a "<", and drops the last comment.
  const code = String(compilation.getAsset(file)!.source.source()).replace(/\n\/\/#.*/g, "");
  const pieces = code.split(/<.{0,9}/s).map((piece) => piece.trim());
  const isInlined = code.trim() !== "" && pieces.every((piece) => html.includes(piece));
  return isInlined ? { offset: html.indexOf(pieces[0]!) } : undefined;
}

/** The pages of `output.html` and of webpack's HTML entries link only the built-in support's CSS. */
export function linkFromWebpackPages(compilation: Compilation): void {
  const { compiler, options, outputOptions } = compilation;
  const { html: settings } = outputOptions;
  const injectsNothing = typeof settings === "object" && settings.inject === false;
  if (!options.experiments.html || injectsNothing) return;
  const hooks = compiler.webpack.html?.HtmlModulesPlugin.getCompilationHooks?.(compilation);
  const hasCss = (chunk: Chunk): boolean => hasSheets(compilation, chunk);

  hooks?.injectTags?.tap("CssExtractPlugin", (tags, { html, outputName }) => {
    const entries = [...compilation.entrypoints.values()].flatMap((entry) => {
      const sheets = filesOfChunks(compilation, entry.chunks.filter(hasCss), "css");
      const [file] = filesOfChunks(compilation, [entry.getEntrypointChunk()], "js");
      const script = sheets.length > 0 && file && findScript(compilation, html, file);
      return script ? [{ ...script, sheets }] : [];
    });
    const links = new Map<string, (typeof tags)[number]>();
    for (const { sheets, prefix, tag = "" } of entries.sort((a, b) => a.offset - b.offset)) {
      for (const sheet of sheets) {
        const href = (prefix ?? publicPathFrom(compilation, outputName)) + urlOfOutput(sheet);
        if (links.has(sheet) || html.includes(`href="${href}"`)) continue;
        const algorithm = /^sha\d+/.exec(attributeOf(tag, "integrity") ?? "")?.[0];
        const bytes = compilation.getAsset(sheet)!.source.buffer();
        const attrs = {
          ...{ rel: "stylesheet", href },
          ...{ nonce: attributeOf(tag, "nonce"), crossorigin: attributeOf(tag, "crossorigin") },
          integrity:
            algorithm && `${algorithm}-${createHash(algorithm).update(bytes).digest("base64")}`,
        };
        links.set(sheet, { tag: "link", attrs });
      }
    }
    return [...tags, ...links.values()];
  });
}
