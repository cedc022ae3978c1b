declare module "postcss-modules-values" {
  const plugin: import("postcss").PluginCreator<never>;
  export = plugin;
}

declare module "postcss-modules-local-by-default" {
  const plugin: import("postcss").PluginCreator<{ mode: string }>;
  export = plugin;
}

declare module "postcss-modules-extract-imports" {
  const plugin: import("postcss").PluginCreator<never>;
  export = plugin;
}

declare module "postcss-modules-scope" {
  const plugin: import("postcss").PluginCreator<{
    generateScopedName(name: string, file: string, css: string, node: unknown): string;
    exportGlobals?: boolean;
  }>;
  export = plugin;
}

declare module "icss-utils" {
  type Names = Record<string, string>;
  export function extractICSS(root: import("postcss").Root): {
    icssImports: Record<string, Names>;
    icssExports: Names;
  };
  export function replaceSymbols(root: import("postcss").Root, replacements: Names): void;
  export function replaceValueSymbols(value: string, replacements: Names): string;
}
