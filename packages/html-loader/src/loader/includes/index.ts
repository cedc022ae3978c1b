import type { Diagnostic } from "@decant/core";
import type { LoaderContext } from "webpack";
import { expandIncludes } from "../../html/includes/expand";
import type { SourceText } from "../../html/origins";
import { checkPageSize } from "../../html/token-cost";
import type { TracedText } from "../../html/traced-text";
import type { Settings } from "../options/settings";
import { Partials } from "./partials";
import { baseFolderOf, rebaseRequires, rebaseUrls } from "./rebase-partials";

export interface IncludeOptions {
  /** In a page, unlike in a string, `<base>` decides which file a URL names. */
  isPage: boolean;
  /** The encoding of a partial that is not UTF-8 and declares nothing. */
  fallback?: string;
  /** Leaves a path such as `{{ name }}.html` for after the preprocessor. */
  leavesTemplates: boolean;
}

export interface Included {
  traced: TracedText;
  /** Absolute paths. */
  partials: string[];
  /** The first encoding that a partial declares. */
  declaredEncoding?: string;
  errors: Diagnostic[];
  warnings: Diagnostic[];
}

/** A page with its partials in place, and their URLs rewritten to count from the page. */
export function includePartials(
  loader: LoaderContext<unknown>,
  settings: Settings,
  page: TracedText,
  { isPage, fallback, leavesTemplates }: IncludeOptions,
): Included {
  const partials = new Partials(loader, settings, fallback);
  const expansion = expandIncludes(page, {
    read: (include, at) => partials.read(include, at),
    isPage,
    leavesTemplates,
  });
  const sources = new Set(partials.sources.values());
  const applies = (source: SourceText): boolean => sources.has(source);
  let { traced } = expansion;
  if (sources.size > 0) {
    checkPageSize(traced.text, settings.file);
    const to = isPage ? baseFolderOf(loader, traced, settings) : loader.context;
    traced = rebaseUrls(loader, traced, settings, { applies, to });
    traced = rebaseRequires(loader, traced, settings, applies);
  }
  return {
    traced,
    partials: [...partials.sources.keys()],
    declaredEncoding: partials.declaredEncoding,
    errors: expansion.errors,
    warnings: [...partials.warnings, ...expansion.warnings],
  };
}
