import { defineDiagnostics } from "./diagnostic";

const MIB = 2 ** 20;

/** In bytes. `heapNeeded` is given where a larger heap would raise the limit. */
interface TooLarge {
  size: number;
  limit: number;
  heapNeeded?: number;
}

interface NotFound {
  url: string;
  reason?: string;
  /** In place of the usual one. */
  remedy?: string;
}

const giveMemory = (bytes: number): string =>
  `give Node more memory: NODE_OPTIONS=--max-old-space-size=${Math.ceil(bytes / MIB)}`;

/** The codes that more than one package raises. */
export const diagnose = defineDiagnostics({
  DECANT_FILE_NOT_FOUND: ({ url, reason, remedy }: NotFound) => ({
    problem: `Can't resolve '${url}'${reason ? `: ${reason}` : "."}`,
    remedy:
      remedy ??
      "Correct the URL or add the file. If the file exists only on the server, put a " +
        "`webpackIgnore: true` comment before the URL.",
  }),
  DECANT_FILE_CASE: ({ url, existing }: { url: string; existing: string }) => ({
    problem: `Can't resolve '${url}', but ${existing} exists.`,
    remedy: "Spell the URL as the file is spelled: most servers tell the two apart.",
  }),
  DECANT_URL_UNUSABLE: ({ url, reason }: { url: string; reason: string }) => ({
    problem: `The module that '${url}' names gives no URL: ${reason}`,
    remedy: 'Add a rule with `type: "asset/resource"` for this kind of file.',
  }),
  DECANT_TOO_LARGE: ({ size, limit, heapNeeded }: TooLarge) => ({
    problem:
      `The file has ${size} bytes, over the limit of ${Math.floor(limit / MIB)} MiB` +
      (heapNeeded ? " that Node's heap allows." : "."),
    remedy:
      "Split it, or move its embedded data into files of their own." +
      (heapNeeded ? ` Or ${giveMemory(heapNeeded)}` : ""),
  }),
  DECANT_TOO_MANY_FILES: ({ count, heapNeeded }: { count: number; heapNeeded: number }) => ({
    problem: `The file names ${count} other files, more than Node's heap can hold for webpack.`,
    remedy: `Put fewer of them through the build, or ${giveMemory(heapNeeded)}`,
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
  DECANT_ENCODING_REFUSED: () => ({
    problem:
      "The file declares an encoding that browsers refuse to read, such as ISO-2022-KR. " +
      "All of it became one U+FFFD, as in a browser.",
    remedy: "Save it as UTF-8, and declare that.",
  }),
  DECANT_ENCODING_INEXACT: ({ encoding }: { encoding: string }) => ({
    problem: `Node's own decoder read the file as ${encoding}. Some characters may differ from a browser's.`,
    remedy: "Use Node 20.19 or later, which can load the standard decoder, or save it as UTF-8.",
  }),
  DECANT_OPTION_UNKNOWN: ({
    name,
    written,
    meant,
  }: Record<"name" | "written" | "meant", string>) => ({
    problem: `The options of ${name} have an unknown property '${written}'.`,
    remedy: `Did you mean \`${meant}\`?`,
  }),
  DECANT_VERSIONS_DIFFER: ({ own, other }: { own: string; other?: string }) => ({
    problem: `The build has two copies of @decant/core that cannot work together: ${own}, and ${other ?? "one of an earlier release"}.`,
    remedy:
      'Install all of Decant\'s packages from one release. "npm ls @decant/core" lists the copies.',
  }),
  DECANT_QUERY_INVALID: ({ query, reason }: { query: string; reason: string }) => ({
    problem: `The loader query ${query} cannot be read: ${reason}`,
    remedy: "Write it as `?name=value&flag` or as JSON.",
  }),
});
