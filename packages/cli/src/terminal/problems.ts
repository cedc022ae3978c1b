import path from "node:path";
import { buildContractOf, isScriptSource } from "@decant/core";
import type { Compilation } from "webpack";
import type { Plan } from "../project/plan";
import { deadLinkWarnings } from "./dead-links";
import { causeOf, isDiagnostic, type Problem } from "./problem";
import { remedyFor } from "./remedies";
import { describeSassWarnings } from "./sass-warnings";
import { silentMistakesIn } from "./silent-mistakes";

/** What went wrong, without the loaders and stack frames that someone with no config cannot act on. */
function textOf(problem: Problem): string {
  const cause = causeOf(problem);
  // Its remedy is about a webpack config.
  if (cause.code === "DECANT_CSS_NO_RULE")
    return cause.message.replace(/\nHave `new[^]*/, "").trimEnd();
  if (isDiagnostic(cause)) return cause.message;
  if (problem.name === "ModuleParseError")
    return [cause.message, ...(problem.message.match(/^[> ]+\d* \|.*/gm) ?? [])].join("\n");
  const [first] = cause.errors ?? [];
  if (first?.location) {
    const { file, line, column } = first.location;
    return `${file}:${line}:${column}: ${first.text}`;
  }
  // The other lines list the files of Node's search for a module.
  if (/MODULE_NOT_FOUND$/.test((cause.cause ?? cause).code ?? ""))
    return cause.message.split("\n", 1)[0]!;
  return cause.message;
}

function describe(problem: Problem, { requestShortener }: Compilation, plan: Plan): string {
  const moduleName = problem.module?.readableIdentifier(requestShortener) ?? "";
  const file = moduleName.replace(/^.*!/, "").replace(/^\.\//, "");
  const message = textOf(problem)
    .replaceAll(plan.project + path.sep, "")
    .trimEnd();
  // In TypeScript and JSX, webpack counts the lines of the compiled text.
  const { loc } = problem;
  const line = !isScriptSource(file) && loc && "start" in loc ? loc.start.line : undefined;
  const namesFile = message.split("\n", 1)[0]!.includes(`${file}:`);
  const place = file && !namesFile ? `${line ? `${file}:${line}` : file}: ` : "";
  const remedy = remedyFor(problem, file, plan);
  return `${place}${message}${remedy ? `\n\n${remedy}` : ""}`;
}

function print(label: string, color: number, texts: string[]): void {
  const hasColors = process.stderr.isTTY && process.stderr.hasColors();
  const heading = hasColors ? `\x1b[1;${color}m${label}\x1b[0m` : label;
  for (const text of new Set(texts)) console.error(`\n${heading} ${text}`);
}

export const showWarnings = (texts: string[]): void => print("Warning:", 33, texts);

/** Prints the warnings, then the errors. */
export function showProblems(compilation: Compilation, plan: Plan): void {
  const errors = compilation.getErrors() as Problem[];
  const described = (problems: Problem[]): string[] =>
    problems.map((one) => describe(one, compilation, plan));
  const warnings = compilation.getWarnings() as Problem[];
  const isOfSass = (problem: Problem): boolean => causeOf(problem).name === "SassWarning";
  const report = buildContractOf(compilation).report?.();
  const warningTexts = [
    ...described(warnings.filter((problem) => !isOfSass(problem))),
    ...describeSassWarnings(warnings.filter(isOfSass).map((problem) => causeOf(problem).message)),
    ...silentMistakesIn(compilation, plan, report),
    ...deadLinkWarnings(report, plan),
  ];
  if (plan.browsersProblem) {
    warningTexts.push(
      `The browserslist was not used: ${plan.browsersProblem}\n\nCorrect it, if scripts and stylesheets have to work in old browsers.`,
    );
  }
  if (plan.uninstalledPlugin) {
    warningTexts.push(
      `The PostCSS config was not used, because ${plan.uninstalledPlugin} is not installed.\n\nRun "npm install" if the stylesheets need it.`,
    );
  }
  // webpack's optimizer trips over an import that it has already reported as not found.
  const lacksModule = errors.some(({ name }) => name === "ModuleNotFoundError");
  const causes = errors.filter((error) => !lacksModule || causeOf(error).name !== "TypeError");
  showWarnings(warningTexts);
  print("Error:", 31, described(causes.length > 0 ? causes : errors));
}
