/** An expression that is printed as it is. It gets the indentation of the line that it starts on. */
export class Code {
  constructor(readonly print: (indent: string) => string) {}
}

const WIDTH = 80;

/** A value as JavaScript: on one line if that is short, and otherwise an item a line. */
export function sourceOf(value: unknown, indent = ""): string {
  if (value instanceof Code) return value.print(indent);
  if (value instanceof RegExp) return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);

  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(([key, item]) => {
    const label = /^\w+$/.test(key) ? key : JSON.stringify(key);
    return isList ? sourceOf(item, inner) : `${label}: ${sourceOf(item, inner)}`;
  });
  const [open, close] = isList ? "[]" : "{}";
  const padding = isList || items.length === 0 ? "" : " ";
  const line = `${open}${padding}${items.join(", ")}${padding}${close}`;
  if (indent.length + line.length <= WIDTH && !line.includes("\n")) return line;
  return `${open}\n${items.map((item) => `${inner}${item},\n`).join("")}${indent}${close}`;
}
