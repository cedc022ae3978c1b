import { readFileSync } from "node:fs";
import path from "node:path";
import { filesOfChunks, groupBy, isJavaScriptFile, memoize } from "@decant/core";
import { readValue } from "../../../html/attribute-value";
import { EVENT_HANDLER, isJavaScript } from "../../../html/languages";
import { tokenize } from "../../../html/tokens";
import { PageScripts, ScriptSigns } from "../../../policy/page-scripts";
import { blocksParsing, valueIn } from "../../analyze/page-analysis";
import { entryOf, type Page, type Target } from "../../discover/site-graph";
import { isTooLargeToRead } from "../../discover/source-text";
import type { BuiltSite } from "../../entries/built-site";
import { copiesOf } from "../../entries/copied-files";

export interface ScriptsOfPage {
  readonly all: PageScripts;
  /** Those that may run before the page is first painted. */
  readonly early: PageScripts;
}

/** Finds the scripts that each page may run. Use it once the bundles are assets. */
export class SiteScripts {
  private readonly signsOf = memoize((code: string) => new ScriptSigns(code));
  private readonly ofFile = memoize((file: string) =>
    isTooLargeToRead(file) ? [] : [this.signsOf(readFileSync(file, "utf8"))],
  );
  /** The scripts that are published as they are, by their names less the extension. */
  private readonly copies: ReadonlyMap<string, string[]>;

  constructor(private readonly site: BuiltSite) {
    const files = Array.from(copiesOf(site.graph, site.mirror), ({ file }) => file);
    this.copies = groupBy(files.filter(isJavaScriptFile), (file) => [path.parse(file).name]);
  }

  readonly of = memoize((page: Page): ScriptsOfPage => {
    const { text, endOfHead } = page.analysis;
    const all = new Set<ScriptSigns>();
    const early = new Set<ScriptSigns>();
    const add = (scripts: ScriptSigns[], isEarly: boolean): void =>
      scripts.forEach((script) =>
        (isEarly ? [all, early] : [all]).forEach((set) => set.add(script)),
      );
    for (const tag of tokenize(text)) {
      if (tag.kind !== "start") continue;
      const code =
        tag.name === "script" && tag.content ? text.slice(tag.content.start, tag.content.end) : "";
      // An import map, or a loader's settings, names other scripts.
      if (code) add([this.signsOf(code)], tag.start < endOfHead && isJavaScript(text, tag));
      const withCode = tag.attributes.filter(
        ({ name }) => EVENT_HANDLER.test(name) || /^(?:[@:]|[xv]-|data-main$)/.test(name),
      );
      add(
        withCode.map((attribute) => this.signsOf(readValue(text, attribute))),
        false,
      );
    }
    for (const [hole, target] of page.nonAssets) {
      if (!/script$|module$|import$/.test(hole.role)) continue;
      const isAsync = valueIn(hole.tag, "async") !== undefined;
      add(this.ofTarget(target), isAsync || (hole.start < endOfHead && blocksParsing(hole)));
    }
    // The set grows while it is iterated.
    for (const script of all) add(this.loadedBy(script), false);
    return { all: new PageScripts([...all]), early: new PageScripts([...early]) };
  });

  /** Those of all pages, for a sheet that any of them may link. */
  ofSite(): PageScripts {
    return new PageScripts([
      ...new Set(this.site.graph.pages.flatMap((page) => this.of(page).all.all)),
    ]);
  }

  private readonly loadedBy = memoize(({ signs, strings }: ScriptSigns): ScriptSigns[] => {
    const spelled = strings
      .split(/[^\w.-]+/)
      .filter(isJavaScriptFile)
      .map((name) => path.parse(name).name);
    const names = signs.has("loadsAnyScript") ? this.copies.keys() : new Set(spelled);
    return [...names]
      .flatMap((name) => this.copies.get(name) ?? [])
      .flatMap((file) => this.ofFile(file));
  });

  private ofTarget(target: Target): ScriptSigns[] {
    const { compilation, build } = this.site;
    const entry = entryOf(target);
    const name = entry && build.entries.get(entry)?.name;
    const first = compilation.entrypoints.get(name ?? "")?.chunks ?? [];
    const chunks = [...first, ...first.flatMap((chunk) => [...chunk.getAllAsyncChunks()])];
    const bundles = filesOfChunks(compilation, chunks, "js").map((file) =>
      String(compilation.assets[file]!.source()),
    );
    const modules = ("modules" in target && target.modules?.modules) || [];
    const own =
      target.kind === "script"
        ? target.script.file
        : "copy" in target
          ? target.copy.file
          : target.kind === "mirrored" && target.file;
    return [
      ...bundles.map((code) => this.signsOf(code)),
      ...[...(own ? [own] : []), ...modules.map(({ file }) => file)].flatMap((file) =>
        this.ofFile(file),
      ),
    ];
  }
}
