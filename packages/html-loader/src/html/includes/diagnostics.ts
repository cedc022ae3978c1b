import { defineDiagnostics } from "@decant/core";

export const diagnose = defineDiagnostics({
  DECANT_INCLUDE_INVALID: ({ url }: { url: string }) => ({
    problem: url ? `'${url}' is not the path of a local file.` : "This include names no file.",
    remedy: 'Write <include src="header.html"></include> or <!--#include file="header.html" -->.',
  }),
  DECANT_INCLUDE_NOT_FOUND: ({ url, tried }: { url: string; tried: string }) => ({
    problem: `Can't include '${url}': there is no file ${tried}.`,
    remedy:
      "Mend the path or add the file. A path counts from the file that it stands in, or from the " +
      'site\'s root if it starts with "/".',
  }),
  DECANT_INCLUDE_REFUSED: ({ url, reason }: { url: string; reason: string }) => ({
    problem: `Can't include '${url}': ${reason}.`,
    remedy:
      "Its text would be published with the page. If that is meant, copy it to an ordinary file " +
      "inside the project.",
  }),
  DECANT_INCLUDE_OF_PROGRAM: ({ url }: { url: string }) => ({
    problem: `'${url}' is a program, so this directive stays for the server to carry out.`,
    remedy:
      "A static host shows nothing in its place. For a server that runs the program, name it in " +
      "the plugin's `include`, or deploy it yourself.",
    option: "include",
  }),
  DECANT_INCLUDE_CYCLE: ({ files }: { files: string[] }) => ({
    problem: `Each of these files includes the next: ${files.join(" -> ")}.`,
    remedy: "Take one of the includes out.",
  }),
  DECANT_INCLUDE_LIMIT: ({ limit }: { limit: string }) => ({
    problem: `With this include, the page passes the limit of ${limit}.`,
    remedy: "Look for partials that each include another many times, or split the page.",
  }),
  DECANT_INCLUDE_UNSUPPORTED: ({ what }: { what: string }) => ({
    problem: `${what} has no effect: \`includes\` only puts files in place.`,
    remedy: "For variables, conditions and layouts, use a template engine as the `preprocessor`.",
  }),
});
