import { defineDiagnostics } from "@decant/core";

const firstFew = (names: string[]): string =>
  names.slice(0, 10).join(", ") + (names.length > 10 ? ` and ${names.length - 10} more` : "");

export const diagnose = defineDiagnostics({
  DECANT_NO_PAGES: ({ pages }: { pages: string }) => ({
    problem: `\`pages\` names "${pages}", which holds no page.`,
    remedy: "Name a folder, a glob or a file. Paths count from the config's `context`.",
  }),
  DECANT_NO_ENTRY: () => ({
    problem: "There is nothing to build: `entry` is empty, and the plugin has no `pages`.",
    remedy:
      'Name a folder with `new HtmlEntryPlugin({ pages: "src" })`, or a page with ' +
      '`entry: "./src/index.html"`.',
  }),
  DECANT_NOT_A_PLUGIN: () => ({
    problem: "@decant/html-loader itself is a loader, and cannot be called with `new`.",
    remedy:
      'The plugin is HtmlEntryPlugin: `const { HtmlEntryPlugin } = require("@decant/html-loader")`.',
  }),
  DECANT_NO_PUBLIC_FOLDER: ({ folder }: { folder: string }) => ({
    problem: `\`public\` names "${folder}", which is not a folder.`,
    remedy: "Create it, or take the option out. Its path counts from the config's `context`.",
  }),
  DECANT_NOT_A_PAGE: () => ({
    problem:
      "`pages` names this file, but Decant's html-loader is not the last loader to run on it.",
    remedy:
      'Start its rule with that loader, as in `use: ["@decant/html-loader", "other-loader"]`.',
  }),
  DECANT_NO_STYLESHEET: ({ url, rule }: { url: string; rule: string }) => ({
    problem: `The rules make no CSS file of '${url}'.`,
    remedy: `Send it to CssExtractPlugin.loader, and not to style-loader or css-loader alone:\n\n${rule}`,
  }),
  DECANT_JSON_INVALID: ({ what, reason }: { what: string; reason: string }) => ({
    problem: `The ${what} cannot be read, so it stays as written: ${reason}`,
    remedy: "Correct the JSON. A browser ignores it too.",
  }),
  DECANT_NOT_PUBLISHED: (details: {
    url: string;
    reason: string;
    remedy: string;
    option?: string;
  }) => ({
    problem: `'${details.url}' stays as written, but its file is not published: it is ${details.reason}.`,
    remedy: details.remedy,
    option: details.option,
  }),
  DECANT_SERVER_CODE_LEFT_OUT: ({ names }: { names: string[] }) => ({
    problem: `This code for a server is not published, since no page names it: ${firstFew(names)}.`,
    remedy:
      "A host that does not run it would show its source. If yours runs it, name it in the plugin's `include`.",
    option: "include",
  }),
  DECANT_FOLDER_PARTLY_LEFT_OUT: ({ name, names }: { name: string; names: string[] }) => ({
    problem: `The site runs a script from ${name}, which git ignores. These files in there are not published, since nothing seems to name them: ${firstFew(names)}.`,
    remedy:
      "If the script loads them, name the folder in the plugin's `include`. If not, delete or exclude them.",
    option: "include",
  }),
  DECANT_KEPT_PAGE_UNBUILT: () => ({
    problem:
      "`mirror.keep` names this page, so it is published as it is. But it has includes, or loads a file that a browser cannot use unbuilt.",
    remedy: "If the page should work, take it out of `mirror.keep`.",
    option: "keep",
  }),
  DECANT_URL_MISSES_BASE_PATH: ({ url, basePath }: { url: string; basePath: string }) => ({
    problem: `This file names "${url}", but the site is served under ${basePath}, where that URL finds nothing.`,
    remedy: `Scripts and the HTML that they fetch are not rewritten. Use a relative URL, or "${basePath}${url.slice(1)}".`,
  }),
  DECANT_FILE_NAME_TAKEN: ({ name, other }: { name: string; other: string }) => ({
    problem: `The file belongs at ${name} in the output, where ${other} goes.`,
    remedy: "Rename or remove one of the two.",
  }),
  DECANT_NAMES_DIFFER_IN_CASE: ({ name, other }: { name: string; other: string }) => ({
    problem: `${name} and ${other} differ only in case. On macOS or Windows, one replaces the other.`,
    remedy: "Rename one of the two, if the output may be copied to such a disk.",
  }),
  DECANT_PAGE_HAS_QUESTION_MARK: () => ({
    problem:
      'This page cannot be built: webpack takes the "?" in its path for the start of a query.',
    remedy: "Rename it, or leave it out.",
  }),
  DECANT_PAGE_CYCLE: ({ files }: { files: string[] }) => ({
    problem: `Each of these pages needs the next one's content hash: ${files.join(" -> ")}.`,
    remedy: "Take `[contenthash]` out of the plugin's `filename`.",
  }),
  DECANT_PAGE_NAME_TAKEN: ({ name, other }: { name: string; other: string }) => ({
    problem: `The page would be written to ${name}, which ${other} writes too.`,
    remedy:
      "Rename or remove one of the two. If both are entries, give them names of their own, or put " +
      "`[name]` in the plugin's `filename`.",
  }),
  DECANT_PAGE_OUTSIDE: ({ name }: { name: string }) => ({
    problem: `The page would be written to ${name}, outside \`output.path\`.`,
    remedy: "Change the entry's name or the plugin's `filename`.",
  }),
  DECANT_EVAL_BLOCKED: () => ({
    problem:
      "The page's Content Security Policy blocks this script: `devtool` has it call `eval()`.",
    remedy: 'Set a `devtool` with no "eval" in its name, such as "cheap-module-source-map".',
  }),
  DECANT_NO_IMAGE_LOADER: () => ({
    problem: "To optimize images, the package @decant/image-loader is needed, and it is missing.",
    remedy: "Install it beside Decant's other packages, or set `optimize: { images: false }`.",
  }),
  DECANT_IMAGE_NOT_OPTIMIZED: ({ reason }: { reason: string }) => ({
    problem: `This image is copied as it is: ${reason}.`,
    remedy: "Save it again from an image editor, in a smaller size if it is too large.",
  }),
  DECANT_FONT_NOT_SPLIT: ({ reason }: { reason: string }) => ({
    problem: `This font cannot be read, and is copied as it is: ${reason}.`,
    remedy: "Replace it with a sound WOFF2, WOFF, TrueType or OpenType file.",
  }),
  DECANT_HOOK_RESULT: () => ({
    problem: "A `beforeEmit` tap gave no string as the page's `html`.",
    remedy: "Return the object that the tap was given, or a copy of it with another `html`.",
  }),
});
