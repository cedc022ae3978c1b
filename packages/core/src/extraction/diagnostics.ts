import { defineDiagnostics } from "../diagnostics/diagnostic";

export const diagnose = defineDiagnostics({
  DECANT_EVALUATION_FAILED: ({ reason }: { reason: string }) => ({
    problem: `The module failed when it was run to get its text: ${reason}`,
    remedy:
      "It runs at build time, with no DOM. Check the loaders that are listed after this one in `use`.",
  }),
  DECANT_NO_TEXT: ({ exported }: { exported: string }) => ({
    problem: `The module exports ${exported}, which is not text.`,
    remedy:
      "The module must export a string, or an object with its own `toString`. List a loader that " +
      'makes one after this one, as in `use: ["@decant/extract-loader", "css-loader"]`.',
  }),
  DECANT_EXTRACTION_CYCLE: ({ files }: { files: string[] }) => ({
    problem: `Each of these files needs the next one's finished URL: ${files.join(" -> ")}.`,
    remedy:
      "Leave one of the references out with `webpackIgnore: true`. Pages that link to each other " +
      "build with HtmlEntryPlugin.",
  }),
});
