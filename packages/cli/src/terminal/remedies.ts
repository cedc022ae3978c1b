// What to do about the errors of webpack, Sass and PostCSS. Decant's own messages have a remedy.
import { isBuiltin } from "node:module";
import path from "node:path";
import type { Plan } from "../project/plan";

export const TAILWIND_REMEDY = `Run "npm install --save-dev tailwindcss @tailwindcss/postcss", and write this in postcss.config.mjs:

  export default { plugins: { "@tailwindcss/postcss": {} } };`;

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
  const extension = path.extname(file.replace(/\?.*/, ""));
  if (/^\.[cm]?js$/.test(extension)) {
    return "Correct the syntax. A file with JSX has to end in .jsx, and one with types in .ts or .tsx.";
  }
  const forData = `If you need only its URL, write new URL("./${path.basename(file).replace(/\?.*/, "")}", import.meta.url).`;
  const isCode = /^\.(?:less|styl|vue|svelte|coffee|elm|pug)$/.test(extension);
  return `The decant command does not compile ${extension} files. Run "decant config" for a webpack config, and add a loader for them to it.${isCode ? "" : ` ${forData}`}`;
}

export function remedyFor(message: string, file: string, plan: Plan): string | undefined {
  if (message.includes("the plugin's `include`"))
    return "With the decant command, that is --include.";
  if (message.startsWith("DECANT_")) return undefined;
  if (message.includes("`tailwindcss` directly as a PostCSS plugin")) return TAILWIND_REMEDY;

  const request = /^(?:Can't resolve '|.*Reading from ")([^'"]+)/.exec(message)?.[1];
  if (request) return importRemedy(request);
  const missing = /Cannot find (?:module|package) '([^']+)'/.exec(message)?.[1];
  const plugin = missing && packageOf(missing);
  if (plugin) return `Run "npm install --save-dev ${plugin}" in the project's folder.`;
  if (message.startsWith("Module parse failed")) return syntaxRemedy(file);
  if (/^\S+:\d+:\d+: ERROR: /.test(message)) return "Correct the syntax at that line and column.";
  if (/^export '[^'\n]*' .*was not found in/.test(message)) {
    return 'Correct the name, or export it from that file. Import a type with "import type".';
  }
  if (plan.tsconfigWithPaths && /^SyntaxError: .*JSON/.test(message)) {
    return "Correct the JSON of tsconfig.json.";
  }
  if (message.startsWith("Can't find stylesheet to import")) {
    return "Correct the path, which counts from this file. If it names a package, install that.";
  }
  return undefined;
}
