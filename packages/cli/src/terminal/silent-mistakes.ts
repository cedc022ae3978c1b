// Habits from other tools that build without an error, and then do nothing in the browser.
import fs from "node:fs";
import path from "node:path";
import { editedFiles, fileOfModule, siteReportOf } from "@decant/core";
import type { Compilation } from "webpack";
import { nameIn } from "../project/files";
import type { Plan } from "../project/plan";
import { TAILWIND_REMEDY } from "./remedies";

interface Mistake {
  files: RegExp;
  /** Where the mistake starts in the file's text, or -1. */
  find(text: string, plan: Plan, file: string): number;
  message: string;
}

const LARGEST_SEARCHED = 2 ** 20;
const COMMENT = /<!--[^]*?(?:-->|$(?![^]))|(?<!\S)\/\*[^]*?(?:\*\/|$(?![^]))|^[ \t]*\/\/.*/gm;
const COMPILED = /\.(?:m?ts|[jt]sx)$/i;

/** Nothing for a file that is too large, or that has gone since the build. */
function textOf(file: string): string {
  try {
    return fs.statSync(file).size > LARGEST_SEARCHED ? "" : fs.readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

/** An attribute such as `onclick="pour()"`, where `pour` is a function of a TypeScript file. */
function findHandlerInBundle(page: string, { site }: Plan, file: string): number {
  const code = [...page.matchAll(/<script\s[^<>]{0,500}?\bsrc=["']?([^"'\s<>]{1,500}\.tsx?)\b/gi)]
    .map(([, url]) => [url!.startsWith("/") ? site : path.dirname(file), url!] as const)
    .map(([folder, url]) => textOf(path.join(folder, url)))
    .join("\n");
  if (/\b(?:window|globalThis)\b[^\n(]{0,200}=|assign\((?:window|globalThis)/.test(code)) return -1;
  const declared = code.matchAll(/^(?:export )?(?:async )?function (\w+)/gm);
  const names = new Set(Array.from(declared, ([, name]) => name));
  const handlers = [...page.matchAll(/(?<=\s)on[a-z]+=["'](?:return )?(\w+)\(/g)];
  return handlers.find(([, name]) => names.has(name))?.index ?? -1;
}

const MISTAKES: Mistake[] = [
  {
    files: /\.(?:css|s[ac]ss)$/i,
    find: (text, { postcssConfig, uninstalledPlugin }) =>
      postcssConfig || uninstalledPlugin
        ? -1
        : text.search(/^@tailwind\s|^@import\s*["']tailwindcss["'/]/m),
    message: `This stylesheet uses Tailwind, but the project has no PostCSS config.\n\n${TAILWIND_REMEDY}`,
  },
  {
    files: /\.html?$/i,
    find: (text) => text.search(/<(?:style|script)\s[^<>]*\blang=["']?(?:s[ac]ss|tsx?)\b/i),
    message:
      "Sass and TypeScript inside a page are not compiled.\n\nMove the code to a .scss or .ts file, and name that in a <link> or a <script>.",
  },
  {
    files: /\.html?$/i,
    find: (text) => text.search(/<link(?![^<>]*\srel\s*=)\s[^<>]*\.(?:css|s[ac]ss)\b/i),
    message: 'A browser ignores a <link> that has no rel.\n\nAdd rel="stylesheet".',
  },
  {
    files: /\.html?$/i,
    find: findHandlerInBundle,
    message:
      "This attribute calls a function of a TypeScript file, and those are not global.\n\nAttach the function in that file, with addEventListener.",
  },
  {
    files: COMPILED,
    find: (text) =>
      text.includes("typeof process")
        ? -1
        : text.search(/\b(?:process|import\.meta)\.env\.(?!NODE_ENV\b)/),
    message:
      'A browser has no environment variables, and the build fills in only process.env.NODE_ENV.\n\nImport the value from a file, or run "decant config" and add webpack\'s EnvironmentPlugin.',
  },
  {
    files: /\.[jt]sx$/i,
    find: (text, { hasJsxRuntime }) =>
      hasJsxRuntime || /\bReact|@jsx/.test(text) ? -1 : text.search(/<\/[\w.]*>|\/>/),
    message:
      'JSX needs a library, and the project names none.\n\nRun "npm install react react-dom" or "npm install preact", or set "jsxImportSource" in tsconfig.json.',
  },
];

/** The project's own files that the pages use. In a rebuild, only those that were edited. */
function filesToSearch(compilation: Compilation): string[] {
  const edited = editedFiles(compilation.compiler);
  const files = edited.length
    ? edited.filter((file) => compilation.fileDependencies.has(file))
    : [
        ...(siteReportOf(compilation)?.pages ?? []).flatMap(({ sourceFiles }) => sourceFiles),
        ...[...compilation.modules].flatMap((module) => fileOfModule(module)?.path ?? []),
      ];
  return [...new Set(files)].filter((file) => !/[\\/]node_modules[\\/]/.test(file)).sort();
}

/** One warning for each kind of mistake, at the first place where it is made. */
export function silentMistakesIn(compilation: Compilation, plan: Plan): string[] {
  const warnings = new Map<Mistake, string>();
  for (const file of filesToSearch(compilation)) {
    const mistakes = MISTAKES.filter((one) => one.files.test(file) && !warnings.has(one));
    if (mistakes.length === 0) continue;
    const text = textOf(file).replace(COMMENT, (all) => all.replace(/.+/g, ""));
    for (const mistake of mistakes) {
      const offset = mistake.find(text, plan, file);
      if (offset < 0) continue;
      const line = text.slice(0, offset).split("\n").length;
      warnings.set(mistake, `${nameIn(plan.project, file)}:${line}: ${mistake.message}`);
    }
  }
  return [...warnings.values()];
}
