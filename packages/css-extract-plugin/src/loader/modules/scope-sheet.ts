import { parseLocalUrl, unescapeCss, wordNotIn } from "@decant/core";
import { extractICSS, replaceSymbols, replaceValueSymbols } from "icss-utils";
import postcss, { type AcceptedPlugin, type CssSyntaxError, type Root } from "postcss";
import extractImports from "postcss-modules-extract-imports";
import localByDefault from "postcss-modules-local-by-default";
import scope from "postcss-modules-scope";
import values from "postcss-modules-values";
import type { SourceMap } from "../../css-module";
import { diagnose } from "../../diagnostics";
import { composedRequest } from "../imports/parts";
import { splitInlineLoaders } from "../inline-loaders";
import type { Loader } from "../options";
import { resolveImport } from "../resolve-import";
import { nameOfResource } from "../resource-name";
import { portableSourceMap } from "../source-map";
import type { Block, SheetImport, ValueHole, ValueReference } from "../../sheet";
import type { PostcssAst } from "../input";
import type { Scoped } from "./scoped";
import { scopeOtherNames } from "./other-names";
import { localIdentFor } from "./local-ident";
import type { ModulesSettings } from "./settings";

interface Interface {
  /** Each imported name, by the number in its stand-in. */
  imported: { url: string; name: string }[];
  exported: [name: string, value: string][];
}

/** Scopes any CSS Module, with postcss. The new body has a hole for each imported value. */
export async function scopeSheet(
  loader: Loader,
  settings: ModulesSettings,
  body: Block,
  ast: PostcssAst | undefined,
): Promise<Scoped> {
  const { text } = body;
  const word = wordNotIn(text);
  const found: Interface = { imported: [], exported: [] };
  const plugins = [...scopingPlugins(loader, settings, text), interfacePlugin(word, found)];
  const tree = ast?.type === "postcss" && ast.version.startsWith("8.") ? ast.root : undefined;
  const result = transform(loader, body, plugins, tree);

  const requests = new Map<string, SheetImport>();
  for (const { url } of found.imported) {
    if (!requests.has(url)) requests.set(url, await composedImport(loader, body, url));
  }
  const references = found.imported.map(({ url, name }): ValueReference => {
    return { from: requests.get(url)!.request, name };
  });
  const standIn = new RegExp(`${word}(\\d+)_`, "g");

  const holes = Array.from(result.css.matchAll(standIn), (match): ValueHole => {
    const reference = references[Number(match[1])]!;
    return { kind: "value", start: match.index, end: match.index + match[0].length, ...reference };
  });
  const sourceMap = result.map && portableSourceMap(loader, result.map);
  const exports = found.exported.map(([name, value]) => ({
    name,
    value: value.split(standIn).map((piece, index) => (index % 2 ? references[+piece]! : piece)),
  }));
  return {
    body: { ...body, text: result.css, holes, sourceMap, isVerbatim: false },
    imports: [...requests.values()],
    exports,
  };
}

/** Each plugin walks the whole tree, so those with nothing to do are left out. */
function scopingPlugins(loader: Loader, settings: ModulesSettings, text: string): AcceptedPlugin[] {
  const { mode, exportGlobals } = settings;
  if (mode === "icss") return [];
  const identOf = localIdentFor(loader, settings);
  return [
    ...(/@value/i.test(text) ? [values()] : []),
    scopeOtherNames(settings, identOf),
    localByDefault({ mode }),
    ...(/compose/i.test(text) ? [extractImports()] : []),
    scope({
      exportGlobals,
      generateScopedName: (name, _file, _css, node?: unknown) => identOf(name, node),
    }),
  ];
}

/** Takes out the `:import` and `:export` rules: https://github.com/css-modules/icss */
function interfacePlugin(word: string, found: Interface): AcceptedPlugin {
  return {
    postcssPlugin: "decant-icss",
    OnceExit(root) {
      const { icssImports, icssExports } = extractICSS(root);
      const standIns = Object.create(null) as Record<string, string>;
      for (const [url, names] of Object.entries(icssImports)) {
        for (const [alias, name] of Object.entries(names)) {
          standIns[alias] = `${word}${found.imported.push({ url, name }) - 1}_`;
        }
      }
      const hasImports = found.imported.length > 0;
      if (hasImports) replaceSymbols(root, standIns);
      found.exported = Object.entries(icssExports).map(([name, value]) => [
        name,
        hasImports ? replaceValueSymbols(value, standIns) : value,
      ]);
    },
  };
}

function transform(
  loader: Loader,
  body: Block,
  plugins: AcceptedPlugin[],
  tree?: Root,
): { css: string; map?: SourceMap } {
  const { text, resource, sourceName, sourceMap } = body;
  const map = { prev: sourceMap ?? false, inline: false, annotation: false };
  const options = { from: resource, to: resource, map: (sourceName ?? sourceMap) ? map : false };
  try {
    const { css, map: generated } = postcss(plugins).process(tree ?? text, options);
    return { css, map: generated?.toJSON() as unknown as SourceMap | undefined };
  } catch (error) {
    const { reason, message, input } = error as CssSyntaxError;
    // The plugins' plain errors have no position, but quote the selector.
    const quoted = text.indexOf(/"(.+)"/s.exec(message)?.[1] ?? "\0");
    const place =
      input?.source === undefined
        ? { text, offset: quoted < 0 ? undefined : quoted }
        : { text: input.source, offset: input.offset };
    const at = { file: nameOfResource(loader), ...place };
    throw diagnose("DECANT_CSS_SYNTAX", { reason: reason ?? message }, at);
  }
}

async function composedImport(loader: Loader, body: Block, written: string): Promise<SheetImport> {
  const { loaders, url } = splitInlineLoaders(unescapeCss(written));
  const offset = Math.max(0, body.text.indexOf(written));
  const local = parseLocalUrl(url) ?? { path: url, query: "", fragment: "" };
  const file = await resolveImport(loader, body, { url, local, offset });
  if (file === undefined) {
    const details = { url, reason: "an alias maps it to `false`." };
    throw diagnose("DECANT_CSS_IMPORT_FAILED", details, { file: nameOfResource(loader) });
  }
  const request = composedRequest(loader, loader.utils.absolutify(loader.context, loaders) + file);
  return { request, url, offset, isComposed: true };
}
