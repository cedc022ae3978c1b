import path from "node:path";

/** An empty step, ".", ".." or a slash at the end: what `path.normalize` would change. */
const NOT_NORMAL = /\/\.{0,2}(?:\/|$)/;

/** `path.relative`, with a short cut for a file under the folder. A site asks that of every file. */
export function wayFrom(folder: string, file: string, paths: typeof path = path): string {
  const isUnder = paths.sep === "/" && file[folder.length] === "/" && file.startsWith(folder);
  if (isUnder && folder !== "" && !NOT_NORMAL.test(file)) return file.slice(folder.length + 1);
  return paths.relative(folder, file);
}
