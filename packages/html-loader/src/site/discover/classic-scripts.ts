import { readFileSync } from "node:fs";
import { fillHoles, isScriptSource, memoize } from "@decant/core";
import { mentionsInScript } from "../analyze/mentions";
import type { ImportCall } from "../analyze/script-syntax";
import { placeOf } from "../resolve/places";
import { callToImporter } from "./import-calls";
import type { SiteContext } from "./site-context";
import type { ClassicScript, ScriptSource } from "./site-graph";
import { type InheritedEncoding, parseScript, readText, withMark } from "./source-text";

/** Reads the scripts of classic tags. One that many pages load is read and emitted once. */
export class ClassicScripts {
  private readonly decoded = memoize((_key: string, file: string, encoding: InheritedEncoding) =>
    this.decode(file, encoding),
  );
  /** One for each distinct text of a file, however many encodings lead to that text. */
  private readonly parsed = memoize((_key: string, parse: () => Promise<ScriptSource>) => parse());
  private readonly emitted = memoize((source: ScriptSource) =>
    memoize((_key: string, calls: readonly ImportCall[]) => this.prepare(source, calls)),
  );

  constructor(private readonly site: SiteContext) {}

  /** Whether the config or the file's extension asks for a bundle. */
  isBundledByChoice(file: string): boolean {
    const { scripts } = this.site.options;
    if (this.site.isKept(file)) return isScriptSource(file);
    const choice = typeof scripts === "function" ? scripts(file) : scripts;
    return choice === true || choice === "bundle" || isScriptSource(file);
  }

  /** Nothing for a file that cannot be read, which is reported. */
  sourceOf(file: string, encoding: InheritedEncoding): Promise<ScriptSource | undefined> {
    return this.decoded(`${file}\0${encoding.name}`, file, encoding);
  }

  /** The file to emit, in which `calls` go to an importer. */
  scriptOf(source: ScriptSource, calls: readonly ImportCall[]): Promise<ClassicScript> {
    return this.emitted(source)(calls.map(({ start }) => start).join(), calls);
  }

  private async decode(
    file: string,
    encoding: InheritedEncoding,
  ): Promise<ScriptSource | undefined> {
    const { compilation } = this.site;
    try {
      const source = readText(compilation, file, encoding);
      const key = source.isRecoded ? `${file}\0${encoding.name}` : file;
      return await this.parsed(key, () => parseScript(compilation, source));
    } catch (error) {
      compilation.errors.push(error as Error);
      return undefined;
    }
  }

  private async prepare(read: ScriptSource, calls: readonly ImportCall[]): Promise<ClassicScript> {
    const { compilation, root } = this.site;
    const { file } = read;
    const text = fillHoles(read.text, calls, (call) =>
      callToImporter(placeOf(root, file), call.specifier),
    );
    const source = calls.length > 0 ? await parseScript(compilation, { ...read, text }) : read;
    const { facts } = source;
    // The map is not emitted, so the comment would lead a browser's tools to a 404.
    const comment = facts.sourceMap && !/^(?:data|https?):/.test(facts.sourceMap.url);
    const final = comment ? fillHoles(text, [facts.sourceMap!], () => "") : text;
    const isChanged = source.isRecoded || final !== read.text;
    return {
      file,
      source,
      content: isChanged ? withMark(source, final) : readFileSync(file),
      mentions: mentionsInScript(text, facts),
      hasNativeImport: facts.hasComputedImport || facts.imports.length > 0,
    };
  }
}
