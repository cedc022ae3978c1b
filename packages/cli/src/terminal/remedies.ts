// What to do about the errors of webpack, Sass and PostCSS. Decant's own messages have a remedy.
import { isBuiltin } from "node:module";
import path from "node:path";
import { isJavaScriptFile, isScriptSource, isStylesheetSource } from "@decant/core";
import type { Plan } from "../project/plan";
import { causeOf, isDiagnostic, type Problem, requestOf } from "./problem";

const ADD_LOADER =
  'Run "decant config" for a webpack config, and add a loader for this kind of file to it.';

/** "lodash/fp" is in the package "lodash", and "@scope/name/file" in "@scope/name". */
const packageOf = (request: string): string | undefined =>
  /^(?:@[\w.-]+\/)?\w[\w.-]*/.exec(request)?.[0];

function importRemedy(request: string): string {
  if (isBuiltin(request) || request.startsWith("node:")) {
    return `"${request}" is part of Node, and a browser does not have it. Remove the import.`;
  }
  const name = packageOf(request);
  if (!name) return "Correct the path, which counts from the importing file, or add the file.";
  return `If that is a package, run "npm install ${name}". If it is your own file, write "./${request}".`;
}

function syntaxRemedy(file: string): string {
  const extension = path.extname(file);
  if (isJavaScriptFile(file)) {
    return "Correct the syntax. A file with JSX has to end in .jsx, and one with types in .ts or .tsx.";
  }
  const forData = `For its text, import "./${path.basename(file)}?raw". For its URL, write new URL("./${path.basename(file)}", import.meta.url).`;
  const isCode =
    isStylesheetSource(file) || isScriptSource(file) || /^\.(?:elm|pug)$/.test(extension);
  return `The decant command does not compile ${extension} files. ${ADD_LOADER}${isCode ? "" : ` ${forData}`}`;
}

/** `file` is the module's, from the project's folder. */
export function remedyFor(problem: Problem, file: string, plan: Plan): string | undefined {
  const cause = causeOf(problem);
  if (cause.code === "DECANT_CSS_NO_RULE")
    return `The decant command compiles only CSS and Sass. ${ADD_LOADER}`;
  if (isDiagnostic(cause))
    return cause.option && `With the decant command, that is --${cause.option}.`;
  if (problem.name === "ModuleParseError") return syntaxRemedy(file.replace(/\?.*/s, ""));
  if (problem.name === "ModuleNotFoundError") {
    if (cause.name === "SyntaxError")
      return plan.tsconfigWithPaths && "Correct the JSON of tsconfig.json.";
    const request = requestOf(problem);
    return request && importRemedy(request);
  }
  if (cause.name === "UnhandledSchemeError") return importRemedy(file);
  if (/^(?:ESM|Harmony)LinkingError$/.test(cause.name))
    return 'Correct the name, or export it from that file. Import a type with "import type".';
  if (cause.errors?.[0]?.location) return "Correct the syntax at that line and column.";
  const inner = cause.cause ?? cause;
  if (/MODULE_NOT_FOUND$/.test(inner.code ?? "")) {
    // Node has no field for the name, and puts it in quotes.
    const name = packageOf(inner.message.split("'")[1] ?? "");
    return name && `Run "npm install --save-dev ${name}" in the project's folder.`;
  }
  if (/^(?:@use|@forward|["'])/.test(inner.span?.text ?? ""))
    return "A path counts from this file. If it names a package, install that.";
  return undefined;
}
