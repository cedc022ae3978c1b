import { textBetween, unsafeInCss } from "@decant/core";
import { diagnose } from "../diagnostics";
import type { Linked } from "../link/link-sheet";
import type { Loader, LoaderOptions } from "../loader-options";
import { fillUrl } from "../output/fill-url";
import { isMapped, joinAsSource, layOut } from "../output/join-blocks";
import { nameOfResource, portableHash } from "../read/resource-name";
import type { Hole, Placement, UrlHole } from "../sheet";
import { exportStatements, localsAsText, namedExports } from "./locals";
import { absoluteRequests } from "./url-files";

const INJECT_STYLES = require.resolve("./inject-styles");
const ESCAPE_URL = require.resolve("@decant/core/escape-url");

/** The script of a sheet that carries its CSS, for each `exportType` but "link". */
export async function inlineScript(
  loader: Loader,
  options: LoaderOptions,
  linked: Linked,
): Promise<string> {
  const { exportType, emit = true, esModule = true } = options;
  if (exportType === "style" && !emit) return exportStatements(options, linked);
  const writer = new CssWriter(loader, await absoluteRequests(loader, linked.placements));
  if (exportType === "style") return styleScript(loader, options, linked, writer);

  let value: string;
  if (exportType === "text") {
    value = writer.expression(linked.placements);
  } else {
    const css = writer.expression(withoutImports(loader, linked.placements));
    value = `(function (sheet) { sheet.replaceSync(${css}); return sheet; })(new CSSStyleSheet())`;
  }
  const names = linked.locals?.size ? namedExports(linked.locals) : "";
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
  linked: Linked,
  writer: CssWriter,
): string {
  const counts = new Map<string, number>();
  const styles = linked.placements.map((placement) => {
    const { block, conditions } = placement;
    const identity = portableHash(loader, block.id) + JSON.stringify([block.variant, conditions]);
    counts.set(identity, (counts.get(identity) ?? 0) + 1);
    const key = portableHash(loader, `${identity}${counts.get(identity)}`);
    return `["${key}", ${writer.expression([placement])}${writer.mapComment(placement)}]`;
  });
  const hot = loader.hot ? `, module.hot, ${JSON.stringify(localsAsText(linked) ?? "")}` : "";
  const inject = writer.use("inject", INJECT_STYLES);
  const call = `${inject}([${styles.join(", ")}], __webpack_nonce__${hot});\n`;
  return writer.imports() + call + exportStatements(options, linked);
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
    const terms = layOut(placements).flatMap((piece) => {
      if (typeof piece === "string") return piece ? JSON.stringify(piece) : [];
      const { text, holes } = piece.block;
      return textBetween(text, holes).flatMap((between, index) => {
        const hole = holes[index];
        return hole ? [JSON.stringify(between), this.fill(text, hole)] : JSON.stringify(between);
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

  private fill(text: string, hole: Hole): string {
    if (hole.kind === "text") return JSON.stringify(hole.text);
    if (hole.kind !== "url") return "__webpack_public_path__";
    const request = this.requests.get(hole);
    if (request === undefined) {
      return JSON.stringify(fillUrl(hole, undefined) ?? text.slice(hole.start, hole.end));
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
