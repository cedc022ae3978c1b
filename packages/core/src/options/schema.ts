// The parts of the JSON schemas that options are checked against.
export type Schema = Record<string, unknown>;

export const boolean = { type: "boolean" };
export const string = { type: "string" };
export const text = { type: "string", minLength: 1 };
export const callback = { instanceof: "Function" };
export const pattern = { instanceof: "RegExp" };
export const oneOf = (...values: unknown[]): Schema => ({ enum: values });
export const anyOf = (...schemas: Schema[]): Schema => ({ anyOf: schemas });
export const listOf = (items: Schema): Schema => ({ type: "array", items });
export const texts = anyOf(text, listOf(text));

/** An object that has no other keys than these. */
export function object(properties: Record<string, Schema>, more?: Schema): Schema {
  return { type: "object", additionalProperties: false, ...more, properties };
}
