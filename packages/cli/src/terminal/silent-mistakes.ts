// Habits from other tools that build without an error, and then do nothing in the browser.
import fs from "node:fs";
import {
  buildContractOf,
  editedFiles,
  fileOfModule,
  type IdleMarkup,
  isStylesheet,
  nameInContext,
  type SiteReport,
} from "@decant/core";
import type { Compilation } from "webpack";
import type { Plan } from "../project/plan";

interface Mistake {
  isAbout(file: string): boolean;
  /** Where the mistake starts in the file's text, or -1. */
  find(text: string, plan: Plan): number;
  message: string;
}

const LARGEST_SEARCHED = 2 ** 20;
const COMMENT = /(?<!\S)\/\*[^]*?(?:\*\/|$(?![^]))|^[ \t]*\/\/.*/gm;
const COMPILED = /\.(?:m?ts|[jt]sx)$/i;

/** Nothing for a file that is too large, or that has gone since the build. */
function textOf(file: string): string {
  try {
    return fs.statSync(file).size > LARGEST_SEARCHED ? "" : fs.readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

const TAILWIND_REMEDY = `Run "npm install --save-dev tailwindcss @tailwindcss/postcss", and write this in postcss.config.mjs:

  export default { plugins: { "@tailwindcss/postcss": {} } };`;

const IDLE_MARKUP: Record<IdleMarkup["kind"], string> = {
  "uncompiled code":
    "Sass and TypeScript inside a page are not compiled.\n\nMove the code to a .scss or .ts file, and name that in a <link> or a <script>.",
  "link without rel": 'A browser ignores a <link> that has no rel.\n\nAdd rel="stylesheet".',
  "handler of a bundle":
    "This attribute calls a function of a TypeScript file, and those are not global.\n\nAttach the function in that file, with addEventListener.",
};

const MISTAKES: Mistake[] = [
  {
    isAbout: isStylesheet,
    find: (text, { postcssConfig, uninstalledPlugin }) =>
      postcssConfig || uninstalledPlugin
        ? -1
        : text.search(/^@tailwind\s|^@import\s*["']tailwindcss["'/]/m),
    message: `This stylesheet uses Tailwind, but the project has no PostCSS config.\n\n${TAILWIND_REMEDY}`,
  },
  {
    isAbout: (file) => COMPILED.test(file),
    find: (text) =>
      text.includes("typeof process")
        ? -1
        : text.search(/\b(?:process|import\.meta)\.env\.(?!NODE_ENV\b)/),
    message:
      'A browser has no environment variables, and the build fills in only process.env.NODE_ENV.\n\nImport the value from a file, or run "decant config" and add webpack\'s EnvironmentPlugin.',
  },
  {
    isAbout: (file) => /\.[jt]sx$/i.test(file),
    find: (text, { hasJsxRuntime }) =>
      hasJsxRuntime || /\bReact|@jsx/.test(text) ? -1 : text.search(/<\/[\w.]*>|\/>/),
    message:
      'JSX needs a library, and the project names none.\n\nRun "npm install react react-dom" or "npm install preact", or set "jsxImportSource" in tsconfig.json.',
  },
];

/** The project's own files that the pages use. In a rebuild, only those that were edited. */
function filesToSearch(compilation: Compilation, report?: SiteReport): string[] {
  const edited = editedFiles(compilation.compiler);
  const files = edited.length
    ? edited.filter((file) => compilation.fileDependencies.has(file))
    : [
        ...(report?.pages ?? []).flatMap(({ sourceFiles }) => sourceFiles),
        ...[...compilation.modules].flatMap((module) => fileOfModule(module)?.path ?? []),
      ];
  return [...new Set(files)].filter((file) => !/[\\/]node_modules[\\/]/.test(file)).sort();
}

/** One warning for each kind of mistake, at the first place where it is made. */
export function silentMistakesIn(compilation: Compilation, plan: Plan): string[] {
  const warnings = new Map<Mistake | string, string>();
  const report = buildContractOf(compilation).report?.();
  const files = filesToSearch(compilation, report);
  const names = new Set(files.map((file) => nameInContext(plan.project, file)));
  for (const { kind, file, line } of report?.pages.flatMap((page) => page.idleMarkup) ?? []) {
    if (names.has(file) && !warnings.has(kind))
      warnings.set(kind, `${file}:${line}: ${IDLE_MARKUP[kind]}`);
  }
  for (const file of files) {
    const mistakes = MISTAKES.filter((one) => one.isAbout(file) && !warnings.has(one));
    if (mistakes.length === 0) continue;
    const text = textOf(file).replace(COMMENT, (all) => all.replace(/.+/g, ""));
    for (const mistake of mistakes) {
      const offset = mistake.find(text, plan);
      if (offset < 0) continue;
      const line = text.slice(0, offset).split("\n").length;
      warnings.set(mistake, `${nameInContext(plan.project, file)}:${line}: ${mistake.message}`);
    }
  }
  return [...warnings.values()];
}
