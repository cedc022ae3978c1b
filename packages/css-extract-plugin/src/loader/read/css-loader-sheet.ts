import { splitQuery, withLinkedMark } from "@decant/core";
import type { Loader } from "../options";
import type { Block, Hole, Sheet, ValueReference } from "../../sheet";
import type { CssLoaderOutput } from "./css-loader-output";
import { inheritedLinkOf, wasTranscoded } from "./encoding";
import { finishCssLoaderText, fromCssLoader, importBlock } from "./lifted-rules";
import { originOf } from "./origin";
import { withUrlsOfPartials } from "./partial-urls";
import { refuseUncompiled } from "./wrong-input";

/** As long as the word that css-loader's source map has in a value's place. */
const VALUE_STAND_IN = "_".repeat("___CSS_LOADER_ICSS_IMPORT_0_REPLACEMENT_0___".length);

export async function sheetFromCssLoader(loader: Loader, output: CssLoaderOutput): Promise<Sheet> {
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
  refuseUncompiled(loader, text);
  const given: Block = { variant: "", role: "rules", text, holes, sourceMap, ...originOf(loader) };
  const { body, imports, warnings } = await finishCssLoaderText(
    loader,
    given,
    wasTranscoded(loader),
  );
  const linked = inheritedLinkOf(loader);
  const leading = output.imports.map((item): Sheet["leading"][number] => {
    if ("rule" in item) return fromCssLoader(importBlock(body, item.rule, item.condition));
    const url = item.request.replace(/^.*!/s, "");
    const mark = linked ? withLinkedMark(/\?.*/s.exec(url)?.[0] ?? "", linked) : undefined;
    const whole = absolute(item.request);
    const request = mark === undefined ? whole : splitQuery(whole)[0] + mark;
    return { ...item, request, url, offset: 0 };
  });
  return {
    id: body.id,
    input: "js",
    leading: [...leading, ...imports],
    body: withUrlsOfPartials(loader, body),
    warnings,
    exports: output.exports?.map(({ name, value }) => ({
      name,
      value: value.map((piece) => (typeof piece === "string" ? piece : reference(piece))),
    })),
    hasNamedExports: output.hasNamedExports,
    exportOnlyLocals: output.css.length === 0,
  };
}
