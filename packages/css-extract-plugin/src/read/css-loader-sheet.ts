import type { Loader } from "../loader-options";
import type { Block, Hole, Sheet, ValueReference } from "../sheet";
import type { CssLoaderOutput } from "./css-loader-output";
import { wasTranscoded } from "./encoding";
import { importBlock, liftLeftoverRules } from "./lifted-rules";

/** As long as the word that css-loader's source map has in a value's place. */
const VALUE_STAND_IN = "_".repeat("___CSS_LOADER_ICSS_IMPORT_0_REPLACEMENT_0___".length);

export function sheetFromCssLoader(loader: Loader, output: CssLoaderOutput): Sheet {
  const { remainingRequest: id, resourcePath: resource } = loader;
  const absolute = (request: string): string => loader.utils.absolutify(loader.context, request);
  const reference = ({ from, name }: ValueReference): ValueReference => ({
    from: absolute(from),
    name,
  });

  let text = "";
  const holes: Hole[] = [];
  for (const piece of output.css) {
    const start = text.length;
    if (typeof piece === "string") {
      text += piece;
    } else if ("from" in piece) {
      text += VALUE_STAND_IN;
      holes.push({ kind: "value", start, end: text.length, ...reference(piece) });
    } else {
      const { variable, request, ...whole } = piece;
      text += variable;
      holes.push({ kind: "url", start, end: text.length, request, url: request, quote: "", whole });
    }
  }

  const { sourceMap } = output;
  const body: Block = { id, variant: "", resource, role: "rules", text, holes, sourceMap };
  const leading = output.imports.map((item): Sheet["leading"][number] => {
    if ("rule" in item) return importBlock(body, item.rule, item.condition);
    const url = item.request.replace(/.*!/s, "");
    return { ...item, request: absolute(item.request), url, offset: 0 };
  });
  return {
    id,
    input: "js",
    leading: [...leading, ...liftLeftoverRules(body, wasTranscoded(loader))],
    body,
    exports: output.exports?.map(({ name, value }) => ({
      name,
      value: value.map((piece) => (typeof piece === "string" ? piece : reference(piece))),
    })),
    hasNamedExports: output.hasNamedExports,
    exportOnlyLocals: output.css.length === 0,
  };
}
