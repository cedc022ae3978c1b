import path from "node:path";
import type { Stats, StatsError } from "webpack";
import type { Plan } from "../project/plan";
import { remedyFor } from "./remedies";
import { silentMistakesIn } from "./silent-mistakes";

/** Lines about loaders and their stack frames, which someone with no config can do nothing with. */
const INTERNALS = [
  /^Module (?:build failed|Warning|Error) \(from .*\n/,
  /^ +at .*(?:node_modules|node:|<anonymous>).*\n?/gm,
  /^Error: Transform failed with .*\n/m,
  /^(?:File was parsed as module type|You may need an (?:appropriate|additional) loader).*\n/gm,
  /^File was processed with these loaders:\n(?: \* .*\n)+/m,
  /^Module not found: (?:Error: )?/,
  /^Require stack:\n(?:- .*\n)+\s*(?:\(@.*\))?/m,
  // sass-loader's heading counts lines from 0, and Sass gives the right place below it.
  /^(?:Deprecation )?Warning on line \d.*\n/,
];

function describe(problem: StatsError, plan: Plan): string {
  const file = problem.moduleName?.replace(/^.*!/, "").replace(/^\.\//, "") ?? "";
  const message = INTERNALS.reduce((text, pattern) => text.replace(pattern, ""), problem.message)
    .replaceAll(plan.project + path.sep, "")
    .trimEnd();
  // In TypeScript and JSX, webpack counts the lines of the compiled text.
  const isCompiled = /\.(?:m?ts|[jt]sx)$/i.test(file);
  const line = isCompiled ? undefined : /^\d+(?=:)/.exec(problem.loc ?? "")?.[0];
  const namesFile = message.split("\n", 1)[0]!.includes(`${file}:`);
  const place = file && !namesFile ? `${line ? `${file}:${line}` : file}: ` : "";
  const remedy = remedyFor(message, file, plan);
  return `${place}${message}${remedy ? `\n\n${remedy}` : ""}`;
}

function print(label: string, color: number, texts: string[]): void {
  const hasColors = process.stderr.isTTY && process.stderr.hasColors();
  const heading = hasColors ? `\x1b[1;${color}m${label}\x1b[0m` : label;
  for (const text of new Set(texts)) console.error(`\n${heading} ${text}`);
}

export const showWarnings = (texts: string[]): void => print("Warning:", 33, texts);

/** Prints the warnings, then the errors. */
export function showProblems(stats: Stats, plan: Plan): void {
  const { errors = [], warnings = [] } = stats.toJson({ all: false, errors: true, warnings: true });
  const described = (problems: StatsError[]): string[] =>
    problems.map((one) => describe(one, plan));
  const warningTexts = [...described(warnings), ...silentMistakesIn(stats.compilation, plan)];
  if (plan.uninstalledPlugin) {
    warningTexts.push(
      `The PostCSS config was not used, because ${plan.uninstalledPlugin} is not installed.\n\nRun "npm install" if the stylesheets need it.`,
    );
  }
  // webpack's optimizer trips over an import that it has already reported as not found.
  const causes = errors.filter(({ message }) => !message.includes("(reading 'getExportsType')"));
  showWarnings(warningTexts);
  print("Error:", 31, described(causes.length > 0 ? causes : errors));
}
