import { defineDiagnostics } from "./diagnostic";

/** The codes that more than one package raises. */
export const diagnose = defineDiagnostics({
  DECANT_FILE_NOT_FOUND: ({ url, reason }: { url: string; reason?: string }) => ({
    problem: `Can't resolve '${url}'${reason ? `: ${reason}` : "."}`,
    remedy:
      "Mend the URL or add the file. If it only exists on the server, put a " +
      "`webpackIgnore: true` comment before it.",
  }),
  DECANT_FILE_CASE: ({ url, existing }: { url: string; existing: string }) => ({
    problem: `Can't resolve '${url}', but ${existing} exists.`,
    remedy: "Spell the URL as the file is spelled: most servers tell the two apart.",
  }),
  DECANT_URL_UNUSABLE: ({ url, reason }: { url: string; reason: string }) => ({
    problem: `The module behind '${url}' gives no URL: ${reason}`,
    remedy: 'Add a rule with `type: "asset/resource"` for this kind of file.',
  }),
  DECANT_TOO_LARGE: ({ size, limit }: { size: number; limit: number }) => ({
    problem: `The file has ${size} bytes, over the limit of ${limit / 2 ** 20} MiB.`,
    remedy: "Split it, or move its embedded data into files of their own.",
  }),
  DECANT_ENCODING_UNKNOWN: ({ label }: { label: string }) => ({
    problem: `"${label}" is not an encoding that can be read.`,
    remedy: 'Use a label from the WHATWG Encoding Standard, such as "utf-8" or "windows-1252".',
  }),
  DECANT_ENCODING_GUESSED: ({ encoding, remedy }: { encoding: string; remedy: string }) => ({
    problem: `The file is not UTF-8 and declares no encoding, so it was read as ${encoding}.`,
    remedy,
  }),
  DECANT_ENCODING_MISMATCH: ({ encoding, remedy }: { encoding: string; remedy: string }) => ({
    problem: `The file has bytes that are not ${encoding}. They became U+FFFD, as in a browser.`,
    remedy,
  }),
  DECANT_QUERY_INVALID: ({ query, reason }: { query: string; reason: string }) => ({
    problem: `The loader query ${query} cannot be read: ${reason}`,
    remedy: "Write it as `?name=value&flag` or as JSON.",
  }),
  DECANT_EVALUATION_FAILED: ({ reason }: { reason: string }) => ({
    problem: `The module failed when it was run to get its text: ${reason}`,
    remedy: "It runs at build time, with no DOM. Check the loaders behind this one.",
  }),
  DECANT_NO_TEXT: ({ exported }: { exported: string }) => ({
    problem: `The module exports ${exported}, which is not text.`,
    remedy:
      "Put a loader behind this one whose module exports a string or an object with its own " +
      "`toString`, as html-loader and css-loader do.",
  }),
  DECANT_EXTRACTION_CYCLE: ({ files }: { files: string[] }) => ({
    problem: `Each of these files needs the next one's finished URL: ${files.join(" -> ")}.`,
    remedy:
      "Leave one of the references out with `webpackIgnore: true`. Pages that link to each other " +
      "build with HtmlEntryPlugin.",
  }),
});
