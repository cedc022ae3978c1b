import fs from "node:fs";
import path from "node:path";
import { kindOf, type Location } from "@decant/core";

export interface Environment {
  /** The `PUBLIC_*` variables, with their references filled in. */
  values: Map<string, string>;
  /** References to other variables, which stay as written. */
  refused: { name: string; reference: string; at: Location }[];
}

const REFERENCE = /\\\$|\$\{(\w+)(?::?-([^${}]*))?\}|\$([A-Z_][A-Z\d_]*)\b/g;

const isPublic = (name: string): boolean => /^PUBLIC_\w+$/.test(name);

/** A later one overrules an earlier one. */
export const envFileNames = (mode: string): string[] => [
  ".env",
  ".env.local",
  `.env.${mode}`,
  `.env.${mode}.local`,
];

/** The public variables of a project's .env files and of the environment, which overrules them. */
export function readEnvironment(project: string, mode: string): Environment {
  const written = new Map<string, { value: string; at: Location }>();
  const others = new Set(Object.keys(process.env));
  for (const file of envFileNames(mode)) {
    if (kindOf(path.join(project, file)) !== "file") continue;
    const { parse } = require("dotenv") as typeof import("dotenv");
    const text = fs.readFileSync(path.join(project, file), "utf8");
    for (const [name, value] of Object.entries(parse(text))) {
      // With no text, a message about this place cannot show the secrets around it.
      if (isPublic(name)) written.set(name, { value, at: { file } });
      else others.add(name);
    }
  }

  const given = Object.entries(process.env).filter(([name]) => isPublic(name));
  const values = new Map(given as [string, string][]);
  const refused: Environment["refused"] = [];
  const valueOf = (name: string): string | undefined => {
    if (values.has(name) || !written.has(name)) return values.get(name);
    const { value, at } = written.get(name)!;
    // A variable that refers to itself finds this.
    values.set(name, "");
    const fill = (reference: string, braced?: string, fallback?: string, bare?: string): string => {
      const other = braced ?? bare;
      if (other === undefined) return "$";
      if (isPublic(other)) return valueOf(other) || (fallback ?? "");
      if (braced || others.has(other)) refused.push({ name, reference, at });
      return reference;
    };
    values.set(name, value.replace(REFERENCE, fill));
    return values.get(name);
  };
  for (const name of written.keys()) valueOf(name);
  return { values: new Map([...values].sort(([a], [b]) => (a < b ? -1 : 1))), refused };
}
