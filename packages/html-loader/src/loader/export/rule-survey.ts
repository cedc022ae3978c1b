import { memoizeWeakly, rulesTestIssuer } from "@decant/core";
import type { Compilation } from "webpack";

/** What the config could do to a request. It is read once, so that most requests need no look-up. */
interface RuleSurvey {
  /** A rule may treat a file differently by the file that names it. */
  testsIssuer: boolean;
  /** A rule may match a data URL. */
  takesDataUrls: boolean;
  /** `resolve.alias` maps some request to `false`. */
  ignoresFiles: boolean;
}

function surveyOf(compilation: Compilation): RuleSurvey {
  const { module, resolve } = compilation.options;
  const aliases = Array.isArray(resolve.alias)
    ? resolve.alias.map(({ alias }) => alias)
    : Object.values(resolve.alias ?? {});
  const ignoresFiles = aliases.flat().includes(false);
  const survey = { testsIssuer: rulesTestIssuer(compilation), takesDataUrls: false, ignoresFiles };
  const visit = (value: unknown, key: string): void => {
    if (key === "mimetype" || key === "scheme") survey.takesDataUrls = true;
    if (Array.isArray(value)) for (const item of value) visit(item, key);
    else if (value && typeof value === "object" && ["rules", "oneOf"].includes(key)) {
      for (const [name, inner] of Object.entries(value)) visit(inner, name);
    }
  };
  visit(module.rules, "rules");
  return survey;
}

export const surveyRules = memoizeWeakly(surveyOf);
