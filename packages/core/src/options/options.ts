import type { LoaderContext } from "webpack";
import { conforms } from "./conforms";
import { diagnose } from "../diagnostics/diagnostics";
import { findMisspelling } from "./misspelling";
import type { Schema } from "./schema";

const validated = new WeakMap<Schema, WeakSet<object>>();

/** Throws for bad options: a suggestion for a mistyped name, or else schema-utils' error. One object is checked once. */
export function validateOptions(schema: Schema, options: object, name: string): void {
  if (validated.get(schema)?.has(options)) return;
  if (!conforms(schema, options)) {
    const misspelling = findMisspelling(schema, options);
    if (misspelling) throw diagnose("DECANT_OPTION_UNKNOWN", { name, ...misspelling });
    const { validate } = require("schema-utils") as typeof import("schema-utils");
    validate(schema, options, { name, baseDataPath: "options" });
  }
  validated.set(schema, (validated.get(schema) ?? new WeakSet()).add(options));
}

const NO_OPTIONS = Object.freeze({});

/** A loader's options, not yet validated: a rule's object, or a query in any of its old forms. */
export function loaderOptions(loader: LoaderContext<unknown>): object {
  const { query } = loader;
  if (typeof query !== "string") return (query as object | undefined) ?? NO_OPTIONS;
  if (query.length <= 1) return NO_OPTIONS;
  const { parseQuery } = require("loader-utils") as typeof import("loader-utils");
  try {
    return parseQuery(query);
  } catch (error) {
    throw diagnose("DECANT_QUERY_INVALID", { query, reason: (error as Error).message });
  }
}
