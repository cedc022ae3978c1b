import { defineDiagnostics } from "../diagnostics/diagnostic";

export const diagnose = defineDiagnostics({
  DECANT_CSS_NO_RULE: ({ rule }: { rule: string }) => ({
    problem:
      "No rule sends this stylesheet to CssExtractPlugin.loader, so it was read as a script.",
    remedy: `Have \`new CssExtractPlugin()\` in \`plugins\`, and this in \`module.rules\`:\n\n${rule}`,
  }),
  DECANT_URL_OF_MACHINE: ({ url }: { url: string }) => ({
    problem: `'${url}' is a path on this machine, so it stays as written, and no file is published for it.`,
    remedy: "A visitor cannot load it. Copy the file into the site, and name it by a relative URL.",
  }),
  DECANT_URL_LEAVES_PROJECT: ({ url }: { url: string }) => ({
    problem: `'${url}' names a file outside the project.`,
    remedy:
      "What a page shows or runs is published from there; what it only links to or hints at is not. " +
      "If the file is meant to be public, copy it into the project.",
  }),
  DECANT_MORE_FILES_MISSING: ({ count }: { count: number }) => ({
    problem: `${count} more files are missing. Their URLs stay as written.`,
    remedy: 'To see them all, set `stats: { loggingDebug: ["DecantMissingFiles"] }`.',
  }),
});
