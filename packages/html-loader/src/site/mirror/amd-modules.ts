import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import path from "node:path";
import type { Compilation } from "webpack";
import type { Page, ScriptSource } from "../discover/site-graph";
import { isTooLargeToRead, parseScript, readText, UTF8 } from "../discover/source-text";

const IS_LOADER = /\bdefine\.amd\s*=[^=]/;
const IS_MODULE = /\b(?:define|require|requirejs)(?:\.config)?\s*\(/;
const IN_QUOTES = /(?<=["'])[\w./@!-]+(?=["'])/g;

const scriptsOf = ({ targets }: Page): ScriptSource[] =>
  [...targets.values()].flatMap((target) => (target.kind === "mirrored" && target.script) || []);

/** The strings that a page gives to its module loader, if it has one. */
function firstIdsOf(page: Page): string[] {
  const scripts = scriptsOf(page);
  if (!scripts.some(({ text }) => IS_LOADER.test(text))) return [];
  const inPage = page.analysis.text.match(IN_QUOTES) ?? [];
  const named = inPage.map((value) => value.replace(/\.js$/, ""));
  return [...named, ...scripts.flatMap(({ facts }) => facts.literals)];
}

/**
 * The scripts that a loader such as RequireJS will run, which can be minified as a page's own are.
 * A script that is merely in the folder cannot, since a page may show its text.
 *
 * The loader's config is not evaluated. The id "lib/a" stands for each file whose path ends in
 * "/lib/a.js", and for each a.js that calls `define` or `require`.
 */
export async function amdModulesOf(
  compilation: Compilation,
  pages: readonly Page[],
  files: Iterable<string>,
): Promise<Map<string, ScriptSource>> {
  const modules = new Map<string, ScriptSource>();
  let ids = pages.flatMap(firstIdsOf);
  const filesByName = new Map<string, string[]>();
  for (const file of ids.length > 0 ? files : []) {
    const { name, ext } = path.parse(file);
    if (ext === ".js") filesByName.set(name, [...(filesByName.get(name) ?? []), file]);
  }

  const isNamedBy = (id: string, file: string): boolean => {
    if (isTooLargeToRead(file)) return false;
    const bytes = readFileSync(file);
    const hasPath = id.includes("/") && file.endsWith(path.normalize(`/${id}.js`));
    return isUtf8(bytes) && (hasPath || IS_MODULE.test(bytes.toString()));
  };
  const tried = new Set<string>();
  while (ids.length > 0) {
    const found = new Set<string>();
    for (const written of ids) {
      // In "text!a.html", only the plugin is a module.
      const id = written.replace(/^(?:\.{1,2}\/)+|!.*/gs, "");
      if (tried.has(id)) continue;
      tried.add(id);
      for (const file of filesByName.get(path.posix.basename(id)) ?? []) {
        if (!modules.has(file) && isNamedBy(id, file)) found.add(file);
      }
    }
    const sources = await Promise.all(
      [...found].map((file) => parseScript(compilation, readText(compilation, file, UTF8))),
    );
    for (const source of sources) modules.set(source.file, source);
    ids = sources.flatMap(({ facts }) => facts.literals);
  }
  return modules;
}
