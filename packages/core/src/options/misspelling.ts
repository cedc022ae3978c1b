import type { Schema } from "./schema";

/** A name that a schema does not allow, and the one that was probably meant. */
export interface Misspelling {
  /** With the names of the options that hold it, as in "sources.urlfilter". */
  written: string;
  meant: string;
}

/** How many letters must be added, dropped, changed or swapped to turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, changed, swapped));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** What other tools call an option. By its letters alone, "minify" is nearer to "minifyJS". */
const SYNONYMS = new Map([
  ["minify", "minimize"],
  ["charset", "encoding"],
  ["partials", "includes"],
  ["publicdir", "public"],
  ["sri", "integrity"],
]);

export function nearestName(written: string, names: string[]): string | undefined {
  const word = written.toLowerCase().replace(/[-_]/g, "");
  const synonym = SYNONYMS.get(word);
  if (synonym && names.includes(synonym)) return synonym;
  const distances = names.map((name) => editDistance(word, name.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.min(3, word.length / 3) ? names[distances.indexOf(least)] : undefined;
}

/** The first unknown name in `value`, at any depth, that is close to a known one. */
export function findMisspelling(schema: Schema, value: unknown, at = ""): Misspelling | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const forms = [schema, ...((schema.anyOf ?? schema.oneOf ?? []) as Schema[])];
  const objectForms = forms.filter((form) => form.properties);
  const known = new Map(objectForms.flatMap((form) => Object.entries(form.properties as Schema)));
  const isClosed = objectForms.every((form) => form.additionalProperties === false);
  const items = Array.isArray(value) ? forms.find((form) => form.items)?.items : undefined;
  for (const [name, inner] of Object.entries(value)) {
    const innerSchema = (items ?? known.get(name)) as Schema | undefined;
    const found = innerSchema && findMisspelling(innerSchema, inner, `${at}${name}.`);
    if (found) return found;
    const meant = !innerSchema && isClosed && nearestName(name, [...known.keys()]);
    if (meant) return { written: at + name, meant: at + meant };
  }
  return undefined;
}
