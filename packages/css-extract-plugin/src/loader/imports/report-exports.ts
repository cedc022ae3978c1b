import type { Compilation } from "webpack";
import type { Sheet } from "../../sheet";
import type { ModulesSettings } from "../modules/settings";
import type { Loader } from "../options";
import type { Values } from "./values";

const reportedByCompilation = new WeakMap<Compilation, Set<string>>();

/** Calls `getJSON` once for each CSS Module among `sheets`, however many others compose from it. */
export async function reportExports(
  loader: Loader,
  getJSON: NonNullable<ModulesSettings["getJSON"]>,
  sheets: Sheet[],
  values: Values,
): Promise<void> {
  const reported = reportedByCompilation.get(loader._compilation) ?? new Set();
  reportedByCompilation.set(loader._compilation, reported);
  for (const sheet of sheets) {
    if (!sheet.exports || sheet.input !== "css" || reported.has(sheet.id)) continue;
    reported.add(sheet.id);
    const exports = sheet.exports.map((entry) => ({
      ...entry,
      value: values.ofExport(sheet, entry),
    }));
    await getJSON({ resourcePath: sheet.body!.resource, exports, imports: [], replacements: [] });
  }
}
