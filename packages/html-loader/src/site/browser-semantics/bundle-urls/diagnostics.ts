import { defineDiagnostics } from "@decant/core";

export const diagnose = defineDiagnostics({
  DECANT_COMPUTED_URL_UNMATCHED: ({ pattern }: { pattern: string }) => ({
    problem: `No file of the site matches '${pattern}', so the build has none for this URL.`,
    remedy:
      "Correct the URL or add the files. If they exist only on the server, put a " +
      "`/* webpackIgnore: true */` comment before the URL.",
  }),
  DECANT_IMPORT_UNBUNDLED: ({ name }: { name: string }) => ({
    problem:
      `The query is computed, so the browser loads ${name} as it is written. It gets its own ` +
      "instances of the modules that it imports, apart from those in the bundle.",
    remedy:
      "Take the computed query out: a built file's name changes when its content does. If separate " +
      "instances do no harm, put a `/* webpackIgnore: true */` comment before the URL.",
  }),
});
