import { type Span, textBetween, wordNotIn } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "../../diagnostics";
import type { Settings } from "../options/settings";
import { escapeUrlRequest } from "./escape-url-request";
import { literalOf } from "./literal";
import type { Request } from "./requests";
import { unparsedCall } from "./unparsed-call";

/** A place for a file's URL, or for the value of an `interpolate` expression. */
export type Hole = Span & ({ target: Request; unsafe: string } | { code: string });

/** The code for the value of one or more holes. */
interface Filling {
  code: string;
  /** The characters to escape in the value. */
  unsafe: string;
  target?: Request;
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

/** Templates share the request for a file that they all name, so its code is written once. */
const codeByRequest = new WeakMap<Request, string>();

function codeFor(target: Request): string {
  let code = codeByRequest.get(target);
  if (code === undefined) {
    const request = JSON.stringify(target.request);
    code =
      target.form === "require" ? `require(${request})` : `new URL(${request}, import.meta.url)`;
    codeByRequest.set(target, code);
  }
  return code;
}

function fillingOf(hole: Hole): Filling {
  // With nothing to escape, `escapeUrl` gives the text of a value or of a module's default export.
  if ("code" in hole) return { code: `(${hole.code}\n)`, unsafe: "" };
  const { target, unsafe } = hole;
  return { code: codeFor(target), unsafe, target };
}

/** The fillings, and the index of the one that each hole takes. Holes share the filling of a URL. */
function fillingsOf(holes: readonly Hole[]): { fillings: Filling[]; indexes: number[] } {
  const fillings: Filling[] = [];
  const latest = new Map<string, number>();
  const indexes = holes.map((hole) => {
    if ("code" in hole) return fillings.push(fillingOf(hole)) - 1;
    const index = latest.get(hole.target.request) ?? -1;
    const known = fillings[index];
    if (known?.unsafe === hole.unsafe && known.target?.form === hole.target.form) return index;
    latest.set(hole.target.request, fillings.length);
    return fillings.push(fillingOf(hole)) - 1;
  });
  return { fillings, indexes };
}

/** `start`, and then `escapeUrl.into(["<img src=", 0, ">"], [new URL("./a.png", …)], " ")` */
function joinStatement(
  loader: LoaderContext<unknown>,
  start: string,
  escapeUrl: string,
  pieces: string[],
  holes: readonly Hole[],
): string {
  const { fillings, indexes } = fillingsOf(holes);
  const parts: (string | number)[] = [pieces[0]!];
  indexes.forEach((index, position) => parts.push(index, pieces[position + 1]!));
  const each = fillings.map((filling) => filling.unsafe);
  const unsafe = JSON.stringify(each.every((item) => item === each[0]) ? each[0] : each);
  const opening = `${start} ${escapeUrl}.into(`;
  const text = literalOf(parts);

  if (fillings.every(({ target }) => target?.form === "new URL")) {
    const urls = fillings.map(({ code, target }) => ({ code, request: target!.request }));
    const unparsed = unparsedCall(loader, { opening, text, urls, unsafe });
    if (unparsed) return `${unparsed})`;
  }
  return `${opening}${text}, [${fillings.map(({ code }) => code).join(", ")}], ${unsafe})`;
}

/** The JavaScript module that exports `text` with its holes filled. */
export async function moduleCode(
  loader: LoaderContext<unknown>,
  settings: Settings,
  text: string,
  holes: readonly Hole[],
): Promise<string> {
  const pieces = textBetween(text, holes);
  // Unlike `import`, `require` still works if a loader that runs later makes the code CommonJS.
  const escapeUrl = `require(${JSON.stringify(escapeUrlRequest(loader))})`;
  // webpack analyses a variable at some cost. Only a loader that runs later may need one:
  // ngtemplate-loader, for instance, takes the rest of the export's line for the text.
  const isLast = loader.loaderIndex === 0 && !settings.postprocessor;
  const start = isLast ? settings.exportAs : "var html =";
  let statement: string;
  if (settings.postprocessor) {
    const calls = holes
      .map(fillingOf)
      .map(({ code, unsafe }) => `${escapeUrl}(${code}, ${JSON.stringify(unsafe)})`);
    statement = `${start} ${await postprocess(loader, settings, pieces, calls)}`;
  } else if (holes.length > 0) {
    statement = joinStatement(loader, start, escapeUrl, pieces, holes);
  } else {
    statement = `${start} ${literalOf(text)}`;
  }
  return isLast ? `${statement};\n` : `${statement};\n${settings.exportAs} html;\n`;
}
