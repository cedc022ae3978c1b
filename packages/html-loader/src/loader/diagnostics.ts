import { defineDiagnostics } from "@decant/core";

export const diagnose = defineDiagnostics({
  DECANT_PAGE_IS_SCRIPT: ({ culprit }: { culprit: string }) => ({
    problem: `${culprit} gave JavaScript, where html-loader needs the page's HTML.`,
    remedy:
      "Use a loader that returns HTML, or render the template in html-loader's `preprocessor`. " +
      "To keep a loader that returns a module, put extract-loader between the two: " +
      '`use: ["@decant/html-loader", "@decant/extract-loader", "that-loader"]`.',
  }),
  DECANT_SHEET_NOT_COMPILED: () => ({
    problem:
      "HTML loads this stylesheet, and no loader turns it into CSS. It is published as written.",
    remedy: "Give it a rule with its compiler, such as sass-loader.",
  }),
});
