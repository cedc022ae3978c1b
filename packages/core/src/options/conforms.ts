import path from "node:path";
import type { Schema } from "./schema";

type Check = (expected: never, value: never, schema: Schema) => boolean;

const typeOf = (value: unknown): string =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;

const CHECKS: Record<string, Check | undefined> = {
  description: () => true,
  type: (type: string, value: unknown) =>
    type === "integer" ? Number.isInteger(value) : typeOf(value) === type,
  enum: (values: unknown[], value: unknown) => values.includes(value),
  instanceof: (name: string, value: unknown) =>
    name === "Function" ? value instanceof Function : name === "RegExp" && value instanceof RegExp,
  anyOf: (schemas: Schema[], value: unknown) => schemas.some((one) => conforms(one, value)),
  items: (item: Schema, values: unknown[]) => [...values].every((one) => conforms(item, one)),
  required: (names: string[], value: Schema) => names.every((name) => value[name] !== undefined),
  properties: (properties: Record<string, Schema>, value: Schema) =>
    Object.entries(properties).every(
      ([name, property]) => value[name] === undefined || conforms(property, value[name]),
    ),
  additionalProperties: (_: unknown, value: Schema, { properties = {} }) =>
    Object.keys(value).every((name) => Object.hasOwn(properties as object, name)),
  minLength: (length: number, value: string) => [...value].length >= length,
  minimum: (minimum: number, value: number) => value >= minimum,
  absolutePath: (isWanted: boolean, value: string) =>
    !isWanted && !value.includes("!") && !path.win32.isAbsolute(value),
};

/**
 * Whether a value is sure to pass a JSON schema, in which `type` comes before the keywords that need
 * it. Starting schema-utils takes a fifth of a second, so it is only asked when this says no.
 */
export function conforms(schema: Schema, value: unknown): boolean {
  return Object.entries(schema).every(([keyword, expected]) =>
    CHECKS[keyword]?.(expected as never, value as never, schema),
  );
}
