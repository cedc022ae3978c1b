import { defineDiagnostics } from "@decant/core";

export const diagnose = defineDiagnostics({
  DECANT_OPTIONS_CONFLICT: ({ one, other }: { one: string; other: string }) => ({
    problem: `The options \`${one}\` and \`${other}\` contradict each other.`,
    remedy: "They are two spellings of one setting. Keep one.",
  }),
  DECANT_CONFIG_NOT_FOUND: ({ key }: { key: string }) => ({
    problem: `The option config=${key} names no options.`,
    remedy: `Add \`new webpack.LoaderOptionsPlugin({ options: { ${key}: { … } } })\` to the plugins.`,
  }),
  DECANT_PROCESSOR_RESULT: ({ option, type }: { option: string; type: string }) => ({
    problem: `The \`${option}\` gave a value of type ${type}.`,
    remedy: "Return a string, or a promise of one.",
  }),
  DECANT_INTERPOLATION_UNCLOSED: () => ({
    problem: "This `${` is never closed.",
    remedy: "Close it, or write `&#36;{` to keep it as text.",
  }),
  DECANT_HTML_CLAIMED: () => ({
    problem: "The file also has webpack's built-in `html` type, so html-loader left it alone.",
    remedy:
      'Give its rule `type: "javascript/auto"` to use html-loader, or take the loader off the rule.',
  }),
  DECANT_NO_PAGES: ({ pages }: { pages: string }) => ({
    problem: `\`pages\` names "${pages}", which holds no page.`,
    remedy: "Name a folder, a glob or a file, from the config's `context`.",
  }),
  DECANT_NOT_A_PAGE: () => ({
    problem: "`pages` names this file, but the rules do not end with Decant's html-loader for it.",
    remedy:
      "Make @decant/html-loader the first loader of its rule, with no extract-loader or file-loader ahead.",
  }),
  DECANT_NO_STYLESHEET: ({ url }: { url: string }) => ({
    problem: `The rules make no CSS file of '${url}'.`,
    remedy: "Send it to CssExtractPlugin.loader, and not to style-loader or css-loader alone.",
  }),
  DECANT_JSON_INVALID: ({ what, reason }: { what: string; reason: string }) => ({
    problem: `The ${what} cannot be read, so it stays as written: ${reason}`,
    remedy: "Mend it. A browser ignores it too.",
  }),
  DECANT_PAGE_CYCLE: ({ files }: { files: string[] }) => ({
    problem: `Each of these pages needs the next one's content hash: ${files.join(" -> ")}.`,
    remedy: "Take `[contenthash]` out of the plugin's `filename`.",
  }),
  DECANT_PAGE_NAME_TAKEN: ({ name, other }: { name: string; other: string }) => ({
    problem: `The page would be written to ${name}, which ${other} writes too.`,
    remedy: "Give the entries names of their own, or put `[name]` in the plugin's `filename`.",
  }),
  DECANT_PAGE_OUTSIDE: ({ name }: { name: string }) => ({
    problem: `The page would be written to ${name}, outside \`output.path\`.`,
    remedy: "Change the entry's name or the plugin's `filename`.",
  }),
});
