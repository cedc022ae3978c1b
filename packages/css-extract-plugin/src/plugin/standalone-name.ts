import type { Compilation, Module } from "webpack";
import { cssBuildInfoOf } from "../build-info";

const NAME = "CssExtractPlugin";

/** Names compiled Sass and the like ".css": a browser refuses a stylesheet of another type. */
export function installStandaloneNames(compilation: Compilation): void {
  compilation.hooks.assetPath.tap({ name: NAME, stage: 100 }, (name, data) => {
    const { module, filename } = data as { module?: Module; filename?: string };
    if (!cssBuildInfoOf(module).isStandalone) return name;
    const [, extension] = /(\.\w+)(?:[?#]|$)/.exec(filename ?? "") ?? [];
    return extension ? name.replace(new RegExp(`\\${extension}(?=[?#]|$)`), ".css") : name;
  });
}
