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
});
