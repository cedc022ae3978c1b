import { textBetween, unsafeInCss } from "@decant/core";
import { addCssBuildInfo } from "../../build-info";
import { diagnose } from "../../diagnostics";
import type { FlatSheet } from "../imports/flatten-sheet";
import type { Loader, LoaderOptions } from "../options";
import { fillUrl } from "../../render/fill-url";
import { deadUrlFromRoot } from "../../dead-url";
import { isMapped, joinAsSource } from "../../render/join-blocks";
import { importOf, keepImportsInPlace } from "../../render/kept-imports";
import { layOut } from "../../render/lay-out";
import { nameOfResource, portableHash } from "../resource-name";
import type { Block, Hole, Placement, UrlHole } from "../../sheet";
import { exportStatements, localsAsText, namedExports } from "./locals";
import { absoluteRequests } from "./url-files";

const INJECT_STYLES = require.resolve("../../runtime/browser/inject-styles");
const ESCAPE_URL = require.resolve("@decant/core/escape-url");

/** The script of a sheet that carries its CSS, for each `exportType` but "link". */
export async function inlineScript(
  loader: Loader,
  options: LoaderOptions,
  flat: FlatSheet,
): Promise<string> {
  const { exportType, emit = true, esModule = true } = options;
  if (exportType === "style" && !emit) return exportStatements(options, flat);
  const writer = new CssWriter(loader, await absoluteRequests(loader, flat.placements));
  if (exportType === "style") return styleScript(loader, options, flat, writer);

  let value: string;
  if (exportType === "text") {
    value = writer.expression(flat.placements);
  } else {
    const css = writer.expression(withoutImports(loader, flat.placements));
    value = `(function (sheet) { sheet.replaceSync(${css}); return sheet; })(new CSSStyleSheet())`;
  }
  const names = flat.locals?.size ? namedExports(flat.locals) : "";
  const opening = esModule || names ? "export default" : "module.exports =";
  return `${writer.imports()}${names}${opening} ${value};\n`;
}

/** https://drafts.csswg.org/cssom/#dom-cssstylesheet-replacesync drops them with no error. */
function withoutImports(loader: Loader, placements: Placement[]): Placement[] {
  return placements.filter(({ block }) => {
    if (block.role !== "import") return true;
    const at = { file: nameOfResource(loader) };
    loader.emitWarning(diagnose("DECANT_CSS_IMPORT_DROPPED", { rule: block.text }, at));
    return false;
  });
}

function styleScript(
  loader: Loader,
  options: LoaderOptions,
  flat: FlatSheet,
  writer: CssWriter,
): string {
  addCssBuildInfo(loader._module, { stylesPage: true, hasLocalNames: Boolean(flat.locals?.size) });
  const counts = new Map<string, number>();
  const styles = flat.placements.map((placement) => {
    const { block, conditions } = placement;
    const identity = portableHash(loader, block.id) + JSON.stringify([block.variant, conditions]);
    counts.set(identity, (counts.get(identity) ?? 0) + 1);
    const key = portableHash(loader, `${identity}${counts.get(identity)}`);
    return `["${key}", ${writer.expression([placement])}${writer.mapComment(placement)}]`;
  });
  const locals = JSON.stringify(localsAsText(flat) ?? "");
  const hot = loader.hot
    ? `, { id: module.id, hot: module.hot, locals: ${locals}, ranks: __webpack_require__.miniCssR }`
    : "";
  const inject = writer.use("inject", INJECT_STYLES);
  const call = `${inject}([${styles.join(", ")}], __webpack_nonce__${hot});\n`;
  return writer.imports() + call + exportStatements(options, flat);
}

/** Writes CSS as JavaScript. Its text only ever enters as a JSON string. */
class CssWriter {
  private readonly variables = new Map<string, string>();

  constructor(
    private readonly loader: Loader,
    private readonly requests: Map<UrlHole, string>,
  ) {}

  /** The variable for a helper module. */
  use(name: string, file: string): string {
    this.variables.set(name, `require(${this.relative(file)})`);
    return name;
  }

  imports(): string {
    return Array.from(this.variables, ([name, value]) => `var ${name} = ${value};\n`).join("");
  }

  expression(placements: Placement[]): string {
    // A string has no files beside it, so the rules before a kept import go into a data URL.
    const inPlace = keepImportsInPlace<Placement & { code?: string }>(placements, (run) => ({
      ...importOf(""),
      code: `'@import "data:text/css;charset=utf-8,' + encodeURIComponent(${this.expression(run)}) + '";'`,
    }));
    const terms = layOut(inPlace).flatMap((piece) => {
      if (typeof piece === "string") return piece ? JSON.stringify(piece) : [];
      if (piece.code) return piece.code;
      const { text, holes } = piece.block;
      return textBetween(text, holes).flatMap((between, index) => {
        const hole = holes[index];
        return hole
          ? [JSON.stringify(between), this.fill(piece.block, hole)]
          : JSON.stringify(between);
      });
    });
    // A long chain of `+` would overflow the stack of a parser.
    return terms.length > 9 ? `[${terms.join(", ")}].join("")` : terms.join(" + ") || '""';
  }

  /** A term that adds an inline source map, if the block has one. */
  mapComment(placement: Placement): string {
    if (!isMapped(placement.block)) return "";
    const filled = { ...placement, publicPath: "", fillUrl: () => undefined };
    const map = joinAsSource(this.loader._compilation.compiler.webpack, [filled]).map();
    const data = Buffer.from(JSON.stringify(map)).toString("base64");
    return ` + "/*# sourceMappingURL=data:application/json;charset=utf-8;base64,${data} */"`;
  }

  private fill(block: Block, hole: Hole): string {
    if (hole.kind === "text") return JSON.stringify(hole.text);
    if (hole.kind !== "url") return "__webpack_public_path__";
    const request = this.requests.get(hole);
    if (request === undefined) {
      const dead = deadUrlFromRoot(this.loader._compilation.compiler, block, hole);
      const text = fillUrl(hole, dead) ?? block.text.slice(hole.start, hole.end);
      const isPath = dead !== undefined && !text.startsWith('"');
      return (isPath ? "__webpack_public_path__ + " : "") + JSON.stringify(text);
    }
    const quote = hole.whole ? '"' : hole.quote;
    const url = `new URL(${this.relative(request)}, import.meta.url)`;
    const escaped = `${this.use("escapeUrl", ESCAPE_URL)}(${url}, ${JSON.stringify(unsafeInCss(quote))})`;
    if (!hole.whole) return escaped;
    return `'"' + ${escaped} + ${JSON.stringify(`${hole.whole.fragment.replace(/["\\\n]/g, "\\$&")}"`)}`;
  }

  private relative(request: string): string {
    return JSON.stringify(this.loader.utils.contextify(this.loader.context, request));
  }
}
