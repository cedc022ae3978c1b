import fs from "node:fs";
import path from "node:path";
import { buildContractOf, isHtmlFile } from "@decant/core";
import { BuildFailure } from "../build-failure";
import { compile, createCompiler } from "../config/compiler";
import { hasFile } from "../project/files";
import type { Plan } from "../project/plan";
import { showProblems } from "../terminal/problems";

/** What an output is compared with. */
export interface Reference {
  /** The first that has a file gives it. */
  folders: string[];
  pages: string[];
}

/**
 * The source itself, wherever a browser can run that. For a page that needs compiling, `scratch`
 * gets a build that does nothing else: it minifies, renames and leaves out nothing.
 */
export async function makeReference(plan: Plan, scratch: string): Promise<Reference> {
  const name = "[name].[contenthash:8]";
  const compiler = createCompiler(
    { ...plan, prune: false, optimize: undefined },
    {
      mode: "none",
      optimization: { nodeEnv: "production" },
      output: { path: scratch, filename: `${name}.js`, cssFilename: `${name}.css` },
    },
  );
  compiler.hooks.shouldEmit.tap("decant", () => false);
  const { compilation } = await compile(compiler);
  const report = buildContractOf(compilation).report?.();
  if (!report || compilation.errors.length > 0) {
    showProblems(compilation, plan);
    throw new BuildFailure(
      "\nThe source does not build, so there is nothing to compare the output with.",
      "Mend that, or give the check the --exclude that you gave the build.",
    );
  }

  const sources = [plan.public.folder ?? [], plan.site].flat();
  const uncompiled = report.pages.filter((page) => !page.isCompiled).map((page) => page.name);
  const asWritten = new Set([...uncompiled, ...report.carriedOver]);
  // A compiled sheet or script may take the place of its source.
  for (const page of report.pages.filter(({ isCompiled }) => isCompiled))
    for (const file of page.outputFiles) asWritten.delete(file);
  for (const asset of uncompiled.length < report.pages.length ? compilation.getAssets() : []) {
    const file = asset.name.replace(/\?.*/s, "");
    if (asWritten.has(file) && sources.some((folder) => hasFile(folder, file))) continue;
    fs.mkdirSync(path.dirname(path.join(scratch, file)), { recursive: true });
    fs.writeFileSync(path.join(scratch, file), asset.source.buffer());
  }
  const folders = [scratch, ...sources];
  const isPublicPage = (file: string): boolean =>
    isHtmlFile(file) && plan.public.folder !== undefined && hasFile(plan.public.folder, file);
  const pages = [
    ...report.pages.map((page) => page.name),
    ...report.carriedOver.filter(isPublicPage),
  ];
  const exists = (page: string): boolean => folders.some((folder) => hasFile(folder, page));
  return { folders, pages: [...new Set(pages)].filter(exists).sort() };
}
