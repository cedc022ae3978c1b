import { memoizeWeakly } from "@decant/core";
import type { Compilation } from "webpack";

/** What the config could do to a request. It is read once, so that most requests need no look-up. */
interface RuleSurvey {
  /** file-loader or url-loader may be in use. */
  hasUrlLoaders: boolean;
  /** A rule may match a data URL. */
  takesDataUrls: boolean;
  /** `resolve.alias` maps some request to `false`. */
  ignoresFiles: boolean;
}

function surveyOf({ module, resolve }: Compilation["options"]): RuleSurvey {
  const aliases = Array.isArray(resolve.alias)
    ? resolve.alias.map(({ alias }) => alias)
    : Object.values(resolve.alias ?? {});
  const ignoresFiles = aliases.flat().includes(false);
  const survey = { hasUrlLoaders: false, takesDataUrls: false, ignoresFiles };
  const visit = (value: unknown, key: string): void => {
    if (key === "mimetype" || key === "scheme") survey.takesDataUrls = true;
    if (key === "use" || key === "loader") {
      const mayName = typeof value === "function" || /(?:file|url)-loader/.test(String(value));
      if (mayName) survey.hasUrlLoaders = true;
    }
    if (Array.isArray(value)) for (const item of value) visit(item, key);
    else if (value && typeof value === "object" && ["rules", "oneOf", "use"].includes(key)) {
      for (const [name, inner] of Object.entries(value)) visit(inner, name);
    }
  };
  visit(module.rules, "rules");
  return survey;
}

const surveyOnce = memoizeWeakly(surveyOf);

export function surveyRules({ options }: Compilation): RuleSurvey {
  return surveyOnce(options);
}
