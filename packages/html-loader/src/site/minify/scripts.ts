import { contractOf, fillHoles, lazy } from "@decant/core";
import type { Compilation } from "webpack";
import type { Policy } from "../../policy";
import { runCached } from "../../script/cache";
import type { ClassicScript, ScriptSource, SiteGraph } from "../discover/site-graph";
import { withMark } from "../discover/source-text";

const minifier = lazy<typeof import("../../minify/script")>(() => require("../../minify/script"));

const isMinified = (file: string): boolean => /[.-]min\.m?js$/i.test(file);

/** What the command's ProjectPlugin does to a script that no rule sees. */
async function editedForProject(
  compilation: Compilation,
  file: string,
  text: string,
): Promise<string> {
  const { project } = contractOf(compilation.compiler);
  if (!project || isMinified(file)) return text;
  const edits = project.workerEdits(compilation, text, file);
  return project.lower(fillHoles(text, edits, ({ replacement }) => replacement));
}

/** The text of a script file that is no bundle: minified as far as the policy allows, if the config asks. */
export async function finalScriptText(
  compilation: Compilation,
  { keepsParameters }: Policy,
  { file, text: written }: Pick<ScriptSource, "file" | "text">,
  goal: "classic" | "module",
): Promise<string> {
  const text = await editedForProject(compilation, file, written);
  if (!compilation.options.optimization.minimize || isMinified(file)) return text;
  const place = { goal, keepsParameters };
  const { version } = require("terser/package.json") as { version: string };
  return runCached(compilation, text, ["minified", version, place], (code) =>
    minifier.minifyScript(code, place),
  );
}

/** What is written for each classic script that `mirror` does not keep. */
export async function finalClassicScripts(
  compilation: Compilation,
  policy: Policy,
  { scripts }: SiteGraph,
): Promise<Map<ClassicScript, Buffer | string>> {
  const finish = async (script: ClassicScript): Promise<[ClassicScript, Buffer | string]> => {
    const { source, content } = script;
    const text = await finalScriptText(compilation, policy, source, "classic");
    return [script, text === source.text ? content : withMark(source, text)];
  };
  return new Map(await Promise.all(scripts.map(finish)));
}
