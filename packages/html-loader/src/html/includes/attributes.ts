import type { Diagnostic } from "@decant/core";
import { readValue } from "../attribute-value";
import type { StartTag } from "../tokens";
import { applyEdits, type Edit, locate, runFrom, type TracedText } from "../traced-text";
import { fillingsOf } from "../variables";
import { diagnose } from "./diagnostics";

const PLACEHOLDER = /\{\{\s*([^\s{}]+)\s*\}\}/g;

/** By name, in lower case. Each is traced to the include, so that a URL counts from there. */
export type Variables = ReadonlyMap<string, TracedText>;

export function variablesOf(includer: TracedText, { attributes }: StartTag): Variables {
  return new Map(
    attributes
      .filter(({ name }) => name !== "src")
      .map((attribute) => {
        const written = includer.text.slice(attribute.start, attribute.end);
        const run = { written, ...runFrom(includer, attribute.start), start: 0 };
        return [attribute.name, { text: readValue(includer.text, attribute), runs: [run] }];
      }),
  );
}

/** A partial with a value for each `{{ name }}`. Nothing if it would be longer than `maxLength`. */
export function fillVariables(
  partial: TracedText,
  variables: Variables,
  maxLength: number,
  report: (error: Diagnostic) => void,
): TracedText | undefined {
  if (variables.size === 0) return partial;
  const placeholders = [...partial.text.matchAll(PLACEHOLDER)].flatMap((match) => {
    const [written, name] = match;
    const given = variables.get(name!.toLowerCase());
    const span = { start: match.index, end: match.index + written.length };
    return given ? [{ ...span, written, value: given.text, runs: given.runs }] : [];
  });
  if (placeholders.reduce((sum, { value }) => sum + value.length, 0) > maxLength) return undefined;
  const edits = fillingsOf(partial.text, placeholders).flatMap((filling, index): Edit[] => {
    const { start, end, written, runs } = placeholders[index]!;
    if ("markup" in filling) return [{ start, end, replacement: { text: filling.markup, runs } }];
    const details = { written, place: filling.place };
    report(diagnose("DECANT_VARIABLE_NOT_TEXT", details, locate(partial, start)));
    return [];
  });
  return applyEdits(partial, edits);
}
