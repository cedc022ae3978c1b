import { type Span, textBetween, wordNotIn } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "../diagnostics";
import type { Settings } from "../options/settings";
import type { Request } from "./requests";

/** A place for a file's URL, or for the value of an `interpolate` expression. */
export type Hole = Span & ({ target: Request; unsafe: string } | { code: string });

const ESCAPE_URL = require.resolve("@decant/core/escape-url");

/** Safe in ES5, in a bundle that is inlined in a page, and for loaders that search it for `export`. */
function literalOf(value: string | (string | number)[]): string {
  return JSON.stringify(value).replace(
    /[\u2028\u2029]|<(?=\/?script|!--)|e(?=xport default |xports =)/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A postprocessor edits one literal, so it gets the kind that html-loader would give it. */
async function postprocess(
  loader: LoaderContext<unknown>,
  { postprocessor, file }: Settings,
  pieces: string[],
  fillings: string[],
): Promise<string> {
  const word = wordNotIn(pieces.join(""));
  const text = pieces.reduce((joined, piece, index) => joined + word + (index - 1) + word + piece);
  const isTemplate = Boolean(loader._compilation?.outputOptions.environment.templateLiteral);
  const literal = isTemplate
    ? `\`${text.replace(/[\\`$]/g, "\\$&").replaceAll("\r", "\\r")}\``
    : JSON.stringify(text);
  const edited: unknown = await postprocessor!(literal, loader);
  if (typeof edited !== "string") {
    throw diagnose(
      "DECANT_PROCESSOR_RESULT",
      { option: "postprocessor", type: typeof edited },
      { file },
    );
  }
  return edited.replace(new RegExp(`${word}(\\d+)${word}`, "g"), (_, index: number) =>
    isTemplate ? `\${${fillings[index]}}` : `" + ${fillings[index]} + "`,
  );
}

/** The values for the holes, as code, and which one each hole takes. A URL is requested once. */
function fillingsOf(holes: readonly Hole[]): {
  values: string[];
  unsafe: string[];
  order: number[];
} {
  const values: string[] = [];
  const unsafe: string[] = [];
  const add = (value: string, characters: string): number => {
    unsafe.push(characters);
    return values.push(value) - 1;
  };
  const indexes = new Map<string, number>();
  const order = holes.map((hole) => {
    // With nothing to escape, `escapeUrl` gives the text of a value or of a module's default export.
    if ("code" in hole) return add(`(${hole.code}\n)`, "");
    const request = JSON.stringify(hole.target.request);
    const url =
      hole.target.form === "require"
        ? `require(${request})`
        : `new URL(${request}, import.meta.url)`;
    const key = url + hole.unsafe;
    if (!indexes.has(key)) indexes.set(key, add(url, hole.unsafe));
    return indexes.get(key)!;
  });
  return { values, unsafe, order };
}

/** The JavaScript module that exports `text` with its holes filled. */
export async function moduleCode(
  loader: LoaderContext<unknown>,
  settings: Settings,
  text: string,
  holes: readonly Hole[],
): Promise<string> {
  const { values, unsafe, order } = fillingsOf(holes);
  const pieces = textBetween(text, holes);
  // With "!!" no rule of the config touches it. `require` also works behind loaders that make CommonJS.
  const escapeUrl = `require(${JSON.stringify(`!!${loader.utils.contextify(loader.context, ESCAPE_URL)}`)})`;
  let html: string;
  if (settings.postprocessor) {
    const fillings = order.map(
      (index) => `${escapeUrl}(${values[index]}, ${JSON.stringify(unsafe[index])})`,
    );
    html = await postprocess(loader, settings, pieces, fillings);
  } else if (holes.length > 0) {
    const parts = pieces.flatMap((piece, index) => (index ? [order[index - 1]!, piece] : piece));
    const shared = new Set(unsafe).size === 1 ? unsafe[0] : unsafe;
    html = `${escapeUrl}.into(${literalOf(parts)}, [${values.join(", ")}], ${JSON.stringify(shared)})`;
  } else {
    html = literalOf(text);
  }
  return `var html = ${html};\n${settings.exportAs} html;\n`;
}
