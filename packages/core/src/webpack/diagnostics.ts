import { defineDiagnostics } from "../diagnostics/diagnostic";

export const diagnose = defineDiagnostics({
  DECANT_NEEDS_WEBPACK: (details: { pluginName: string; alternative: string }) => ({
    problem: `${details.pluginName} needs webpack, and this build runs on Rspack.`,
    remedy: `With Rspack, use ${details.alternative}.`,
  }),
});
