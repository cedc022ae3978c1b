import { defineDiagnostics } from "../diagnostics/diagnostic";

export const diagnose = defineDiagnostics({
  DECANT_CSS_NO_RULE: ({ rule }: { rule: string }) => ({
    problem:
      "No rule sends this stylesheet to CssExtractPlugin.loader, so it was read as a script.",
    remedy: `Have \`new CssExtractPlugin()\` in \`plugins\`, and this in \`module.rules\`:\n\n${rule}`,
  }),
  DECANT_MORE_FILES_MISSING: ({ count }: { count: number }) => ({
    problem: `${count} more files are missing. Their URLs stay as written.`,
    remedy: 'To see them all, set `stats: { loggingDebug: ["DecantMissingFiles"] }`.',
  }),
});
