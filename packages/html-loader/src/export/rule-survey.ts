import type { Compilation } from "webpack";

/** What the config's rules could do to a request, read once so that most requests need no look. */
export interface RuleSurvey {
  /** file-loader or url-loader may be in use. */
  hasUrlLoaders: boolean;
  /** A rule may match a data URL. */
  takesDataUrls: boolean;
}

const surveys = new WeakMap<object, RuleSurvey>();

function surveyOf(rules: unknown): RuleSurvey {
  const survey = { hasUrlLoaders: false, takesDataUrls: false };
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
  visit(rules, "rules");
  return survey;
}

export function surveyRules({ options }: Compilation): RuleSurvey {
  if (!surveys.has(options)) surveys.set(options, surveyOf(options.module.rules));
  return surveys.get(options)!;
}
