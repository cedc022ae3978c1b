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
  DECANT_INCLUDE_NO_SLOT: ({ url, slot }: { url: string; slot: string }) => ({
    problem: `This is left out of the page, because '${url}' has no ${slot ? `<slot name="${slot}">` : "<slot>"}.`,
    remedy: `Add that slot where the content belongs, outside any <template> or <title>.${slot ? "" : " If an <include> before this has no end tag, give it one."}`,
  }),
  DECANT_VARIABLE_NOT_TEXT: ({ written, place }: { written: string; place: string }) => ({
    problem: `${written} stands in ${place}, where its value would not stay text.`,
    remedy: `Put it in an ordinary attribute, as in data-value="${written}", and read that from the script or the sheet.`,
  }),
  DECANT_VARIABLE_NOT_SET: ({ name }: { name: string }) => ({
    problem: `%${name}% stays as written, because that variable is not set.`,
    remedy: `Add a line "${name}=…" to .env, or set it in the environment.`,
  }),
  DECANT_INCLUDE_UNSUPPORTED: ({ what }: { what: string }) => ({
    problem: `${what} has no effect.`,
    remedy:
      "Give variables as attributes of <include>. For conditions and loops, use a template engine as the `preprocessor`.",
  }),
});
