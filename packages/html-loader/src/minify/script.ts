import { getHeapStatistics } from "node:v8";
import { fillHoles, wordNotIn } from "@decant/core";
import type { AnyNode } from "acorn";
import type { minify_sync, MinifyOptions } from "terser" with { "resolution-mode": "import" };
import { type KeptOfScript, keptOfScript, type ScriptPlace } from "../policy/script-text";
import { parse } from "../script/parse";
import { isMinified } from "../script/read-script";

/** The densest code, one long list of tiny items, takes terser about 400 bytes of heap a character. */
const LONGEST = getHeapStatistics().heap_size_limit / 1024;

/**
 * terser's steps that rewrite one statement or expression from its syntax alone. Those that follow
 * values take most of its time, move functions away from the names that they get, and cannot see
 * into a function that is kept as text.
 */
const LOCAL_STEPS: MinifyOptions["compress"] = {
  defaults: false,
  booleans: true,
  conditionals: true,
  if_return: true,
  join_vars: true,
  loops: true,
  sequences: true,
};

function terserOptions(code: string, { goal }: ScriptPlace, kept: KeptOfScript): MinifyOptions {
  const { keepsTokens, keepsLines, keepsTopLevel, names, licences } = kept;
  return {
    parse: {
      bare_returns: goal === "handler",
      module: goal === "module",
    } as MinifyOptions["parse"],
    compress: !keepsTokens && !keepsLines && LOCAL_STEPS,
    mangle: !keepsTokens && { reserved: names, toplevel: !keepsTopLevel },
    format: {
      // An escape means the same in a page of any encoding, and its character does not.
      ascii_only: /\\(?:u|x[89a-f]|[23][0-7]{2})/i.test(code),
      comments: false,
      preamble: licences.join("\n") || undefined,
      // The code of a handler stands in quotes itself.
      quote_style: keepsTokens ? 3 : 0,
      wrap_func_args: false,
      ...(keepsLines && { beautify: true, indent_level: 0 }),
    },
  };
}

/** What terser gets to see of a function that keeps its bytes. It prints this as it is. */
function standInFor(node: AnyNode, word: string): string {
  if (node.type === "FunctionDeclaration")
    return `function ${node.id?.name ?? ""}(){${word}}`.replace(" (", "(");
  return node.type === "ClassDeclaration" ? `class ${node.id!.name}{${word}}` : word;
}

/** Nothing if a stand-in is no longer there as it was. */
function withFunctions(
  minified: string,
  standIns: Map<string, string>,
  word: string,
): string | undefined {
  const pattern = new RegExp(
    String.raw`(?:function ?[^\s(){}]{0,255}\(\)\{|class [^\s(){}]{1,255}\{)${word}\d+d\}|${word}\d+e`,
    "g",
  );
  const restored = minified.replace(pattern, (standIn) => standIns.get(standIn) ?? standIn);
  return restored.includes(word) ? undefined : restored;
}

function runTerser(code: string, place: ScriptPlace, kept: KeptOfScript): string | undefined {
  const { minify_sync: minify } = require("terser") as { minify_sync: typeof minify_sync };
  const word = wordNotIn(code);
  const standIns = new Map<string, string>();
  const hidden = fillHoles(code, kept.functions, (node, index) => {
    const isDeclaration = node.type.endsWith("Declaration");
    const standIn = standInFor(node, `${word}${index}${isDeclaration ? "d" : "e"}`);
    const text = code.slice(node.start, node.end);
    standIns.set(standIn, isDeclaration ? text : `(${text})`);
    return ` ${standIn} `;
  });
  try {
    return withFunctions(minify(hidden, terserOptions(code, place, kept)).code!, standIns, word);
  } catch {
    // The syntax is newer than terser, or is nested too deeply for it.
    return undefined;
  }
}

/** Minifies as far as the policy allows. Code that is minified already, or cannot be, comes back as it is. */
export function minifyScript(code: string, place: ScriptPlace): string {
  const kept = code.length > LONGEST || isMinified(code) ? undefined : keptOfScript(code, place);
  const printed = kept && runTerser(code, place, kept);
  if (printed === undefined) return code;
  // No other script is joined to the end of one in a page. `while (next());` needs its semicolon.
  for (const text of place.isInline ? [printed.replace(/;$/, ""), printed] : [printed]) {
    const gaps: number[] = [];
    // `/^class\s/` is how many libraries tell a class from a function.
    const onNode = ({ type, start }: AnyNode): void => {
      if (type === "ClassExpression" && text.startsWith("class{", start))
        gaps.push(start + "class".length);
    };
    if (parse(text, place.goal, [{ onNode }]) !== undefined) continue;
    const spans = gaps.sort((a, b) => a - b).map((start) => ({ start, end: start }));
    const minified =
      fillHoles(text, spans, () => " ") + (kept!.sourceUrl ? `\n${kept!.sourceUrl}\n` : "");
    return minified.length < code.length ? minified : code;
  }
  return code;
}
