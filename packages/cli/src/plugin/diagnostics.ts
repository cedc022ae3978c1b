import { defineDiagnostics } from "@decant/core";

export const diagnose = defineDiagnostics({
  DECANT_VARIABLE_NOT_PUBLIC: ({ name, reference }: { name: string; reference: string }) => ({
    problem: `In ${name}, ${reference} stays as written, because it would publish a private variable.`,
    remedy: "If every visitor may see that value, give it a name that starts with PUBLIC_.",
  }),
  DECANT_ENV_FILE_IMPORTED: ({ name }: { name: string }) => ({
    problem: `This would publish ${name}, with every secret in it.`,
    remedy: "Give the values that visitors may see names that start with PUBLIC_, and read those.",
  }),
  DECANT_SCRIPT_NOT_LOWERED: ({ reason }: { reason: string }) => ({
    problem: `This script keeps syntax that some of the project's browsers lack: ${reason}`,
    remedy: "Write that part in another way, or take those browsers out of the browserslist.",
  }),
});
