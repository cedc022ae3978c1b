import { defineDiagnostics } from "@decant/core";

export const diagnose = defineDiagnostics({
  DECANT_PUBLIC_PATH_INVALID: ({ type }: { type: string }) => ({
    problem: `The \`publicPath\` function returned a value of type ${type}.`,
    remedy: 'Return a string, such as "../", or "auto" for URLs relative to the emitted file.',
  }),
});
