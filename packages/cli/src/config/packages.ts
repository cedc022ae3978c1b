type Package = "html-loader" | "css-extract-plugin" | "check" | "image-loader";

/**
 * The name that one of Decant's packages is installed under. An install from git is the single
 * package `decant`, which has the others as subpaths.
 */
export function packageName(name: Package): string {
  try {
    require.resolve(`@decant/${name}`);
    return `@decant/${name}`;
  } catch {
    return `decant/${name}`;
  }
}

/** Whether a package that the command does not need for every job is there. */
export function isInstalled(name: Package): boolean {
  try {
    return Boolean(require.resolve(packageName(name)));
  } catch {
    return false;
  }
}
