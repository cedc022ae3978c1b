import type { Compilation, Compiler } from "webpack";
import { contractOf } from "../contract";

const FIRST = { name: "DecantChangeReport", stage: -Infinity };
const LAST = { name: "DecantChangeReport", stage: Infinity };

/**
 * Makes it cheap to watch whole folders. The watcher reports a watched folder as changed after any
 * edit inside it, and webpack then resolves every request below that folder again. So the folders
 * are left out of the report while webpack sets a compilation up, and are back in it from `make`.
 *
 * Not documented: `compiler.modifiedFiles`, and when webpack reads it.
 */
export function hideFoldersFromChangeReport(compiler: Compiler, folders: string[]): void {
  const hidden = new Set(folders);
  contractOf(compiler).watchedFolders = hidden;
  let reported: Compiler["modifiedFiles"];
  compiler.hooks.watchRun.tap(LAST, () => {
    reported = compiler.modifiedFiles;
    if (!reported) return;
    compiler.modifiedFiles = new Set([...reported].filter((file) => !hidden.has(file)));
  });
  compiler.hooks.make.tap(FIRST, () => {
    if (compiler.watchMode) compiler.modifiedFiles = reported;
  });
}

/** What the watcher has reported, less the hidden folders. Nothing for a watcher's first build. */
export function changedPaths(compiler: Compiler): string[] | undefined {
  const { modifiedFiles, removedFiles = [] } = compiler;
  if (!modifiedFiles) return undefined;
  const hidden = contractOf(compiler).watchedFolders;
  return [...modifiedFiles].filter((file) => !hidden?.has(file)).concat([...removedFiles]);
}

/** Whether the config lets a rebuild take the watcher's word for what has changed. */
export function mayReuse({ compiler, options }: Compilation): boolean {
  return Boolean(compiler.watchMode && options.cache && options.module.unsafeCache);
}

/** The files whose edits have started this rebuild. */
export const editedFiles = ({ modifiedFiles = new Set() }: Compiler): string[] => [
  ...modifiedFiles,
];
