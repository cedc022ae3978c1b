import { defineDiagnostics } from "@decant/core";

export const diagnose = defineDiagnostics({
  DECANT_IMAGE_QUERY: ({ url, reason }: { url: string; reason: string }) => ({
    problem: `${url} has a wrong query: ${reason}.`,
    remedy: "A right one is ?width=800&as=avif&quality=60.",
  }),
  DECANT_IMAGE_UNREADABLE: ({ url, reason }: { url: string; reason: string }) => ({
    problem: `${url} cannot be made: ${reason}.`,
    remedy: "Replace the image, or take the query off to have the file copied as it is.",
  }),
});
