import { isCssList, joinCssList } from "./css-list";
import type { MappedText } from "./mapped-text";

/** The text that a module's export stands for, if it stands for any. */
export function textOfValue(value: unknown): MappedText | undefined {
  if (typeof value === "string") return { text: value };
  if (isCssList(value)) return joinCssList(value);
  if (Object(value) !== value) return undefined;
  const object = value as object;
  // What these inherit gives source code, or items joined by commas.
  const isBuiltIn = typeof object === "function" || Array.isArray(object);
  if (isBuiltIn && !Object.hasOwn(object, "toString")) return undefined;
  const text: unknown = typeof object.toString === "function" ? object.toString() : undefined;
  return typeof text === "string" && !/^\[object \w+\]$/.test(text) ? { text } : undefined;
}

/** What a module exports, for a diagnostic. */
export function describeValue(value: unknown): string {
  if (value === undefined) return "no default value";
  if (value === null) return "null";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
