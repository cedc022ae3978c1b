// Habits from other tools that build without an error, and then do nothing in the browser.
import fs from "node:fs";
import path from "node:path";
import {
  editedFiles,
  fileOfModule,
  type IdleMarkup,
  isHtmlFile,
  isJavaScriptFile,
  isScript,
  isStylesheet,
  nameInContext,
  type SiteReport,
} from "@decant/core";
import type { Compilation, Module } from "webpack";
import type { Plan } from "../project/plan";

interface Use {
  /** The file is a script in a bundle. */
  isBundled: boolean;
  /** The names of the TypeScript files in the output, without their folders. */
  uncompiled: string[];
}

interface Mistake {
  isAbout(file: string, use: Use): boolean;
  /** Where the mistake starts in the file's text, or -1. */
  find(text: string, plan: Plan, use: Use): number;
  message: string;
}

const LARGEST_SEARCHED = 2 ** 20;
const COMMENT = /(?<!\S)\/\*[^]*?(?:\*\/|$(?![^]))|^[ \t]*\/\/.*/gm;
const PRIVATE_VARIABLE =
  /\b(?:process\.env\.(?!PUBLIC_|NODE_ENV\b)|import\.meta\.env\.(?!PUBLIC_|(?:MODE|DEV|PROD|SSR|BASE_URL|NODE_ENV)\b))/;
/** Not in an import, and not where it is fetched or linked to be read. */
const NAMED_TYPESCRIPT =
  /(?<!(?:from|import\(?|fetch\(|href=) ?)["'`]([^"'`\s]{1,300}\.m?tsx?)["'`]/g;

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
    isAbout: (_file, { isBundled }) => isBundled,
    find: (text) => (text.includes("typeof process") ? -1 : text.search(PRIVATE_VARIABLE)),
    message:
      "This variable is undefined: only those whose names start with PUBLIC_ reach a browser.\n\nIf every visitor may see its value, give it that prefix, here and in .env.",
  },
  {
    isAbout: (file, { isBundled }) => !isBundled && isJavaScriptFile(file),
    find: (text) => text.search(/\bprocess\.env\.PUBLIC_/),
    message:
      'Only a module gets the variables.\n\nGive its <script> type="module", or pass the value in an attribute, as data-shop="%PUBLIC_SHOP%" does.',
  },
  {
    isAbout: (file) => isScript(file) || isHtmlFile(file),
    find(text, _plan, { uncompiled }) {
      const names = uncompiled.length > 0 ? [...text.matchAll(NAMED_TYPESCRIPT)] : [];
      return names.find(([, name]) => uncompiled.includes(path.basename(name!)))?.index ?? -1;
    },
    message:
      'This names a TypeScript file that is published as it is, and a browser cannot run that.\n\nIf it is a worker, keep it out of public/, and write new URL("./worker.ts", import.meta.url) in the script that starts it.',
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

/** A video may end in .ts too. */
function uncompiledScriptsOf(compilation: Compilation): string[] {
  return compilation
    .getAssets()
    .filter(({ name }) => /\.m?tsx?(?:\?|$)/.test(name))
    .map(({ info }) => path.resolve(compilation.compiler.context, info.sourceFilename ?? ""))
    .filter((file) => /^[^\0]+$/.test(textOf(file)))
    .map((file) => path.basename(file));
}

/** One warning for each kind of mistake, at the first place where it is made. */
export function silentMistakesIn(
  compilation: Compilation,
  plan: Plan,
  report?: SiteReport,
): string[] {
  const warnings = new Map<Mistake | string, string>();
  const bundled = new Set(
    [...compilation.modules]
      .filter(({ type }) => type.startsWith("javascript"))
      .flatMap((module) => (module as { modules?: Module[] }).modules ?? module)
      .map((module) => fileOfModule(module)?.path),
  );
  const uncompiled = uncompiledScriptsOf(compilation);
  const files = filesToSearch(compilation, report);
  const names = new Set(files.map((file) => nameInContext(plan.project, file)));
  for (const { kind, file, line } of report?.pages.flatMap((page) => page.idleMarkup) ?? []) {
    if (names.has(file) && !warnings.has(kind))
      warnings.set(kind, `${file}:${line}: ${IDLE_MARKUP[kind]}`);
  }
  for (const file of files) {
    const use = { isBundled: bundled.has(file) && isScript(file), uncompiled };
    const mistakes = MISTAKES.filter((one) => one.isAbout(file, use) && !warnings.has(one));
    if (mistakes.length === 0) continue;
    const text = textOf(file).replace(COMMENT, (all) => all.replace(/.+/g, ""));
    for (const mistake of mistakes) {
      const offset = mistake.find(text, plan, use);
      if (offset < 0) continue;
      const line = text.slice(0, offset).split("\n").length;
      warnings.set(mistake, `${nameInContext(plan.project, file)}:${line}: ${mistake.message}`);
    }
  }
  return [...warnings.values()];
}
