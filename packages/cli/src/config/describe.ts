import { nameInContext } from "@decant/core";
import type { HtmlEntryPluginOptions } from "@decant/html-loader";
import { escapeGlob, type Plan } from "../project/plan";
import { isInstalled, packageName } from "./packages";

/**
 * The parts of a config that are not plain data. A build passes the real things and
 * `decant config` passes their source code, so the two configs cannot drift apart.
 */
export interface Parts {
  path(file: string): unknown;
  loader(name: string): unknown;
  cssLoader: unknown;
  /** Stands in for @decant/image-loader, and says that it is missing. */
  missingImageLoader?: string;
  /** The compiler for sass-loader, if it is not to find one by itself. */
  sass?: object;
  cssPlugin(options?: { targets: true }): unknown;
  projectPlugin(): unknown;
  htmlPlugin(options: HtmlEntryPluginOptions): unknown;
}

const MEDIA = /\.(?:avif|gif|ico|jpe?g|png|svg|webp|mp[34]|ogg|wav|webm|woff2?|[ot]tf|pdf)$/i;
/** Keeps a rule away from `new URL("./a.js", import.meta.url)`, which asks for the file itself. */
const IMPORTED = { not: ["url"] };
const INLINE = { resourceQuery: /[?&]inline(?:&|$)/, dependency: "esm" };

function styleRules({ postcssConfig }: Plan, parts: Parts): object[] {
  // Allows `import styles from "./a.module.css"` as well as `import { title } from`.
  const linked = { loader: parts.cssLoader, options: { defaultExport: true } };
  const inline = { ...INLINE, loader: parts.cssLoader, options: { exportType: "text" } };
  const postcss = (options?: object): object[] => {
    if (!postcssConfig) return [];
    const postcssOptions = { config: parts.path(postcssConfig) };
    return [{ loader: parts.loader("postcss-loader"), options: { ...options, postcssOptions } }];
  };
  // The source map tells which partial a url() was written in.
  const withMap = { sourceMap: true };
  // Otherwise Sass gives five warnings of a kind, which a package may have used up.
  const sassOptions = { verbose: true };
  const implementation = parts.sass && { implementation: parts.sass };
  const sass = {
    loader: parts.loader("sass-loader"),
    options: { ...implementation, ...withMap, sassOptions },
  };
  return [
    { test: /\.(?:css|s[ac]ss)$/i, oneOf: [inline, linked] },
    ...(postcssConfig ? [{ test: /\.css$/i, use: postcss() }] : []),
    { test: /\.s[ac]ss$/i, use: [...postcss(withMap), sass] },
  ];
}

function scriptRules(): object[] {
  return [
    // package.json's "type" is meant for Node, and would make webpack refuse `import` or "./a".
    {
      test: /\.js$/i,
      dependency: IMPORTED,
      type: "javascript/auto",
      resolve: { fullySpecified: false },
    },
    { test: MEDIA, dependency: IMPORTED, type: "asset/resource" },
  ];
}

function imageRules(parts: Parts): object[] {
  const rule = {
    test: /\.(?:avif|gif|jpe?g|png|tiff?|webp)$/i,
    resourceQuery: /[?&](?:width|height|as|quality)(?:[=&]|$)/,
    type: "asset/resource",
  };
  const loader = isInstalled("image-loader")
    ? parts.loader(packageName("image-loader"))
    : parts.missingImageLoader;
  return loader ? [{ ...rule, loader }] : [];
}

function siteOptions(plan: Plan): HtmlEntryPluginOptions {
  const { project, site, exclude, include, keep, siteUrl, optimize } = plan;
  const folder = nameInContext(project, site);
  const prefix = folder && `${escapeGlob(folder)}/`;
  // A folder whose name starts with "!" would be read as an exclusion.
  const pages = folder.replace(/^!/, "./!") || ".";
  return {
    pages: [pages, ...exclude.map((glob) => `!${prefix}${glob}`)],
    ...(!plan.prune && {
      mirror: {
        sources: false,
        ...(exclude.length > 0 && { exclude }),
        ...(keep.length > 0 && { keep }),
      },
    }),
    ...(plan.public.folder && { public: nameInContext(project, plan.public.folder) }),
    ...(include.length > 0 && { include }),
    ...(siteUrl && { siteUrl }),
    ...(optimize && { optimize: Object.values(optimize).every(Boolean) || optimize }),
  };
}

/** The webpack config for a site. */
export function describeConfig(plan: Plan, parts: Parts): object {
  const pageRule = {
    test: /\.html?$/i,
    loader: parts.loader(packageName("html-loader")),
    options: { includes: true },
  };
  return {
    mode: "production",
    target: "web",
    context: parts.path(plan.project),
    entry: {},
    output: { path: parts.path(plan.out) },
    resolve: {
      extensions: ["...", ".ts", ".tsx", ".jsx", ".mjs", ".mts"],
      extensionAlias: { ".js": [".js", ".ts", ".tsx"], ".mjs": [".mjs", ".mts"] },
      // That is for imports. A tag's URL means the very file that it names.
      byDependency: { url: { extensionAlias: { ".js": [".js"], ".mjs": [".mjs"] } } },
      ...(plan.tsconfigWithPaths && { tsconfig: parts.path(plan.tsconfigWithPaths) }),
    },
    module: {
      rules: [
        pageRule,
        ...styleRules(plan, parts),
        ...scriptRules(),
        ...imageRules(parts),
        { test: MEDIA, ...INLINE, type: "asset/inline" },
      ],
      // A browser refuses such a module too. webpack would only warn, and import `undefined`.
      parser: { javascript: { importExportsPresence: "error" } },
    },
    plugins: [
      parts.htmlPlugin(siteOptions(plan)),
      parts.cssPlugin(plan.browsers && { targets: true }),
      parts.projectPlugin(),
    ],
    ...(plan.sourceMaps && { devtool: "source-map" }),
    performance: false,
    devServer: { host: "127.0.0.1", static: false },
  };
}
