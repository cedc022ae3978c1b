import type { Loader } from "./options";

/** Whether a file exists. The module is built again when the answer changes. */
export function isFile(loader: Loader, file: string): Promise<boolean> {
  if (file.includes("\0")) return Promise.resolve(false);
  return new Promise((resolve) => {
    loader.fs.stat(file, (_, stats) => {
      const exists = stats?.isFile() ?? false;
      if (exists) loader.addDependency(file);
      else loader.addMissingDependency(file);
      resolve(exists);
    });
  });
}
