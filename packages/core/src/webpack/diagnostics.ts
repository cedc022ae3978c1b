import { defineDiagnostics } from "../diagnostics/diagnostic";

export const diagnose = defineDiagnostics({
  DECANT_SERVER_NOT_ATTACHED: ({ loss }: { loss: string }) => ({
    problem: `Decant cannot reach the pages of this development server, so ${loss}.`,
    remedy: "Use webpack-dev-server 5 or 6, with its own client.",
  }),
  DECANT_NEEDS_WEBPACK: (details: { pluginName: string; alternative: string }) => ({
    problem: `${details.pluginName} needs webpack, and this build runs on Rspack.`,
    remedy: `With Rspack, use ${details.alternative}.`,
  }),
});
