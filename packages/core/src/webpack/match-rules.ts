import type { RuleSetRule, RuleSetUseItem } from "webpack";

/** What the conditions of a rule are tested against. */
export interface RuleSubject {
  resource: string;
  realResource: string;
  resourceQuery: string;
  resourceFragment: string;
  dependency: string;
  issuer: string;
  issuerLayer: string;
  compiler: string | undefined;
}

/** One thing that a rule does, in the form that webpack's own rule set gives it. */
export interface RuleEffect {
  type: string;
  value: unknown;
}

const FILE_CONDITIONS = ["test", "include", "resource", "realResource"] as const;
const OTHER_CONDITIONS = [
  "resourceQuery",
  "resourceFragment",
  "dependency",
  "issuer",
  "issuerLayer",
] as const;
/** These need more than a file's name, so a rule that has one does not match. */
const UNKNOWN_CONDITIONS = ["descriptionData", "mimetype", "scheme", "with", "assert"] as const;

/** https://webpack.js.org/configuration/module/#condition */
function holds(condition: unknown, value: string): boolean {
  if (typeof condition === "string") return condition ? value.startsWith(condition) : !value;
  if (typeof condition === "function") return Boolean(condition(value));
  if (Array.isArray(condition)) return condition.some((item) => holds(item, value));
  if ("source" in (condition as object)) return value.search(condition as RegExp) >= 0;
  const { and = [], or, not } = condition as { and?: unknown[]; or?: unknown[]; not?: unknown };
  const holdsAll = and.every((item) => holds(item, value));
  return holdsAll && (!or || holds(or, value)) && (!not || !holds(not, value));
}

function matches(rule: RuleSetRule, subject: RuleSubject): boolean {
  const allows = (condition: unknown, value: string): boolean =>
    condition === undefined || holds(condition, value);
  return (
    FILE_CONDITIONS.every((key) => allows(rule[key], subject.resource)) &&
    OTHER_CONDITIONS.every((key) => allows(rule[key], subject[key])) &&
    UNKNOWN_CONDITIONS.every((key) => rule[key] === undefined) &&
    (rule.exclude === undefined || !holds(rule.exclude, subject.resource))
  );
}

function loadersOf(use: unknown, subject: RuleSubject): RuleSetUseItem[] {
  if (!use) return [];
  if (typeof use === "function") return loadersOf(use(subject), subject);
  if (Array.isArray(use)) return use.flatMap((item) => loadersOf(item, subject));
  return [typeof use === "string" ? { loader: use } : use];
}

function effectsOf(rule: RuleSetRule, subject: RuleSubject): RuleEffect[] {
  const { loader, options, enforce } = rule;
  const loaders = loadersOf(loader ? { loader, options } : rule.use, subject);
  const chosen = rule.oneOf?.find((inner) => inner && matches(inner, subject));
  return [
    ...loaders.map((value) => ({ type: enforce ? `use-${enforce}` : "use", value })),
    ...(rule.type ? [{ type: "type", value: rule.type }] : []),
    ...(rule.generator ? [{ type: "generator", value: rule.generator }] : []),
    ...matchRules(rule.rules ?? [], subject),
    ...(chosen ? effectsOf(chosen, subject) : []),
  ];
}

/** Applies a list of rules as webpack would. It is for Rspack, whose own rule set is in Rust. */
export function matchRules(rules: readonly unknown[], subject: RuleSubject): RuleEffect[] {
  return rules
    .filter((rule): rule is RuleSetRule => Boolean(rule) && rule !== "...")
    .filter((rule) => matches(rule, subject))
    .flatMap((rule) => effectsOf(rule, subject));
}
