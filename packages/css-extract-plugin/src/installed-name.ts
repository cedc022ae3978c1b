import fs from "node:fs";

const OWN_NAME = "@decant/css-extract-plugin";
const OLD_MANIFEST = "mini-css-extract-plugin/package.json";

function oldNameLeadsHere(folder: string): boolean {
  try {
    const manifest = require.resolve(OLD_MANIFEST, { paths: [folder] });
    return (JSON.parse(fs.readFileSync(manifest, "utf8")) as { name?: string }).name === OWN_NAME;
  } catch {
    // Nothing is installed under the old name.
    return false;
  }
}

/**
 * The name for the plugin's class. People find the plugin in a toolchain's config by
 * `plugin.constructor.name`, so installed as mini-css-extract-plugin it has that package's.
 *
 * This file's path does not tell how it was installed: pnpm keeps a package under its own name and
 * makes the alias a link. So ask what the old name leads to, from here and from the project.
 */
export function installedClassName(): string {
  return [__dirname, process.cwd()].some(oldNameLeadsHere)
    ? "MiniCssExtractPlugin"
    : "CssExtractPlugin";
}
