import { type Span, textBetween, wordNotIn } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "../diagnostics";
import type { Settings } from "../options/settings";
import type { Request } from "./requests";

/** A place for a file's URL, or for the value of an `interpolate` expression. */
export type Hole = Span & ({ target: Request; unsafe: string } | { code: string });

const ESCAPE_URL = require.resolve("@decant/core/escape-url");

/** Safe in ES5, in a bundle that is inlined in a page, and for loaders that search it for `export`. */
function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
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

/** The JavaScript module that exports `text` with its holes filled. */
export async function moduleCode(
  loader: LoaderContext<unknown>,
  settings: Settings,
  text: string,
  holes: readonly Hole[],
): Promise<string> {
  const variables = new Map<string, string>();
  const variableFor = (prefix: string, value: string): string => {
    if (!variables.has(value)) variables.set(value, `${prefix}${variables.size}`);
    return variables.get(value)!;
  };
  // With "!!" no rule of the config touches it. `require` also works behind loaders that make CommonJS.
  const escapeUrl = (): string =>
    variableFor(
      "escapeUrl",
      `require(${JSON.stringify(`!!${loader.utils.contextify(loader.context, ESCAPE_URL)}`)})`,
    );
  let escape: string | undefined;
  const fillings = holes.map((hole) => {
    escape ??= escapeUrl();
    // With nothing to escape, it gives the text of a value or of a module's default export.
    if ("code" in hole) return `${escape}((${hole.code}\n), "")`;
    const request = JSON.stringify(hole.target.request);
    const url =
      hole.target.form === "require"
        ? `require(${request})`
        : `new URL(${request}, import.meta.url)`;
    return variableFor("url", `${escape}(${url}, ${JSON.stringify(hole.unsafe)})`);
  });

  const pieces = textBetween(text, holes);
  // An array, since a chain of thousands of "+" would overflow the stack of whatever parses it.
  const parts = pieces.map(
    (piece, index) => (index ? `${fillings[index - 1]}, ` : "") + stringLiteral(piece),
  );
  const joined = parts.length === 1 ? parts[0] : `[${parts.join(", ")}].join("")`;
  const html = settings.postprocessor
    ? await postprocess(loader, settings, pieces, fillings)
    : joined;
  const declarations = Array.from(variables, ([value, name]) => `var ${name} = ${value};\n`);
  return `${declarations.join("")}var html = ${html};\n${settings.exportAs} html;\n`;
}
