import type { Compilation, Module } from "webpack";

const NAME = "CssExtractPlugin";

/** Notes that an asset module holds finished CSS, whatever its source file is called. */
export function markAsStandalone(module: Module): void {
  module.buildInfo!.decantIsStandalone = true;
}

/** Names compiled Sass and the like ".css": a browser refuses a stylesheet of another type. */
export function installStandaloneNames(compilation: Compilation): void {
  compilation.hooks.assetPath.tap({ name: NAME, stage: 100 }, (name, data) => {
    const { module, filename } = data as { module?: Module; filename?: string };
    if (!module?.buildInfo?.decantIsStandalone) return name;
    const [, extension] = /(\.\w+)(?:[?#]|$)/.exec(filename ?? "") ?? [];
    return extension ? name.replace(new RegExp(`\\${extension}(?=[?#]|$)`), ".css") : name;
  });
}
