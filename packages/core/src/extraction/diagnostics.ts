import { defineDiagnostics } from "../diagnostics/diagnostic";

export const diagnose = defineDiagnostics({
  DECANT_EVALUATION_FAILED: ({ reason }: { reason: string }) => ({
    problem: `The module failed when it was run to get its text: ${reason}`,
    remedy:
      "It runs at build time, with no DOM. Check the loaders that are listed after this one in `use`.",
  }),
  DECANT_EVALUATION_STUCK: () => ({
    problem: "The module never finishes: it waits for a promise that nothing can settle.",
    remedy: "Have the promise that it exports resolve or reject on every path.",
  }),
  DECANT_EVALUATION_SLOW: () => ({
    problem: "The build is still waiting for the module to finish.",
    remedy: "If it should have by now, check what the promise that it exports is waiting for.",
  }),
  DECANT_PUBLIC_PATH_NEEDED: ({ place }: { place: string }) => ({
    problem: `The relative URLs in the text may not lead to their files, because ${place}.`,
    remedy:
      "Set `output.publicPath`, or the `publicPath` option of @decant/extract-loader, to the URL of " +
      'the output folder, such as "https://example.com/static/".',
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
