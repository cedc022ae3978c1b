import { mediaQueries, type MediaQuery } from "@decant/core";

/** Every device is one of these two. https://www.w3.org/TR/mediaqueries-4/#media-types */
const TYPES = ["screen", "print"];

/** The conditions that all have to hold on one type of device. Nothing where none can match. */
type Requirement = string[] | undefined;

function group(conditions: string[], operator: "and" | "or"): string {
  return conditions.length === 1 ? conditions[0]! : `(${conditions.join(` ${operator} `)})`;
}

function requirementOfQuery(query: MediaQuery, type: string): Requirement {
  const { isNegated, conditions } = query;
  const hasType = query.type === type || query.type === "all";
  if (!isNegated) return hasType ? conditions : undefined;
  if (!hasType) return [];
  return conditions.length > 0 ? [`(not ${group(conditions, "and")})`] : undefined;
}

function requirementOfList(list: string, type: string): Requirement {
  const choices = mediaQueries(list)
    .map((query) => requirementOfQuery(query, type))
    .filter((choice) => choice !== undefined);
  if (choices.length <= 1) return choices[0];
  if (choices.some((choice) => choice.length === 0)) return [];
  const alternatives = choices.map((choice) => group(choice, "and"));
  return [group(alternatives, "or")];
}

/**
 * One media query list that matches where all of `lists` do. A type cannot stand inside brackets,
 * so each type gets a query of its own:
 *
 *     "not print and (a)" with "(b)"  ->  "screen and (b), print and (not (a)) and (b)"
 */
export function intersectMedia(lists: string[]): string | undefined {
  const distinct = [...new Set(lists)];
  if (distinct.length <= 1) return distinct[0];
  const [onScreen, inPrint] = TYPES.map((type) => {
    const requirements = distinct.map((list) => requirementOfList(list, type));
    return requirements.includes(undefined) ? undefined : requirements.flat().join(" and ");
  });
  if (onScreen === inPrint) return onScreen === undefined ? "not all" : onScreen || undefined;
  const queries = [onScreen, inPrint].flatMap((conditions, index) => {
    if (conditions === undefined) return [];
    return conditions ? `${TYPES[index]} and ${conditions}` : TYPES[index]!;
  });
  return queries.join(", ");
}
