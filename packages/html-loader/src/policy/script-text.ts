import type { Span } from "@decant/core";
import type { AnyNode } from "acorn";
import { type Goal, parse, type ParseListener } from "../script/parse";
import { FunctionTextFinder } from "./function-text";
import { isConditionalCode, licencesIn } from "./script-comments";
import { NameFinder, wordsIn } from "./script-names";
import { DEFINES_WITHOUT_LIST, runsFunctionText } from "./signs";

export interface ScriptPlace {
  goal: Goal;
  /** Code in a page may be a server's template, or be shown to the reader. */
  isInline?: boolean;
  /** From the site's `Policy`. */
  keepsParameters?: boolean;
}

/** What a minifier has to leave of one script. */
export interface KeptOfScript {
  /** Only comments and white space may go. */
  keepsTokens: boolean;
  /** Each statement needs a line of its own. */
  keepsLines: boolean;
  /** With no import or export, a module may be run as a classic script too. */
  keepsTopLevel: boolean;
  names: string[];
  /** These keep all their bytes. */
  functions: AnyNode[];
  licences: string[];
  /** The comment by which the script names itself in stack traces. */
  sourceUrl?: string;
}

/** RequireJS and libraries of classes look for these in the text of a function. */
const SOUGHT_NAMES = ["require", "_super", "$super"];

/** Nothing for a script that has to stay as it is, such as one that does not parse. */
export function keptOfScript(code: string, place: ScriptPlace): KeptOfScript | undefined {
  const functionTexts = new FunctionTextFinder(code);
  const names = new NameFinder(code);
  const comments: Span[] = [];
  let hasModuleSyntax = false;
  let hasSlashesInString = false;
  const others: ParseListener = {
    onComment: (_isBlock, _text, start, end) => comments.push({ start, end }),
    onNode({ type, start, end }) {
      hasModuleSyntax ||= /^(?:Import|Export\w+)Declaration$/.test(type);
      hasSlashesInString ||= type === "Literal" && /(?:^|[^:])\/\//.test(code.slice(start, end));
    },
  };
  if (parse(code, place.goal, [functionTexts, names, others]) !== undefined) return undefined;
  const texts = comments.map(({ start, end }) => code.slice(start, end));
  if (texts.some(isConditionalCode)) return undefined;
  const functions = functionTexts.found();
  const inFunctions = functions.flatMap(({ start, end }) => wordsIn(code.slice(start, end)));
  const parameters = place.keepsParameters ? names.parameters : [];
  return {
    keepsTokens: Boolean(place.isInline) || runsFunctionText(code) || inFunctions.includes("eval"),
    // RequireJS takes all from a "//" to the end of its line for a comment.
    keepsLines:
      hasSlashesInString && names.parameters.has("require") && DEFINES_WITHOUT_LIST.test(code),
    keepsTopLevel: !hasModuleSyntax,
    names: [...SOUGHT_NAMES, ...names.found(), ...parameters, ...inFunctions],
    functions,
    licences: licencesIn(code, comments),
    sourceUrl: texts.findLast((text) => /^\/\/[#@]\s*sourceURL=/.test(text)),
  };
}
