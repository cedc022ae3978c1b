import { textBetween, wordNotIn } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "../../diagnostics";
import type { Settings } from "../options/settings";
import { escapeUrlRequest } from "./escape-url-request";
import { fillingOf, type Hole } from "./fillings";
import { joinCall } from "./join-call";
import { literalOf } from "./literal";
import { compilationOf } from "./look-up";

/** A postprocessor edits one literal, so it gets the kind that html-loader would give it. */
async function postprocess(
  loader: LoaderContext<unknown>,
  { postprocessor, file }: Settings,
  html: string,
  holes: readonly Hole[],
): Promise<string> {
  const escapeUrl = `require(${JSON.stringify(escapeUrlRequest(loader))})`;
  const fillings = holes
    .map(fillingOf)
    .map(({ code, unsafe }) => `${escapeUrl}(${code}, ${JSON.stringify(unsafe)})`);
  const pieces = textBetween(html, holes);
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
  // webpack analyses a variable at some cost. Only a loader that runs later may need one:
  // ngtemplate-loader, for instance, takes the rest of the export's line for the text. A worker does
  // not see the loaders that run after thread-loader.
  const isLast = loader.loaderIndex === 0 && compilationOf(loader) && !settings.postprocessor;
  const opening = isLast ? `${settings.exportAs} ` : "var html = ";
  let statement: string;
  if (settings.postprocessor)
    statement = opening + (await postprocess(loader, settings, text, holes));
  else if (holes.length > 0) statement = joinCall(loader, opening, text, holes);
  else statement = opening + literalOf(text);
  return isLast ? `${statement};\n` : `${statement};\n${settings.exportAs} html;\n`;
}
