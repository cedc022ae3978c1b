// What the command's ProjectPlugin changes in a page.
import { contractOf, dependOnBuildValue, type Project, VARIABLES_VALUE } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "../html/includes/diagnostics";
import { scriptKindOf } from "../html/languages";
import { tokenize } from "../html/tokens";
import { applyEdits, type Edit, locate, type TracedText } from "../html/traced-text";
import { fillingsOf } from "../html/variables";
import { reportOnce } from "./report";

type Loader = LoaderContext<unknown>;

const PLACEHOLDER = /%(PUBLIC_\w+|MODE|DEV|PROD|BASE_URL)%/g;
/** Such a value cannot end a string, a comment or an element, so it may stand in code too. */
const INERT = /^[\p{L}\p{N} #%&+,./:=?@_~-]*$/u;
const NAMES_TYPESCRIPT = /\.m?tsx?["'`?#]/;

function variableEdits(loader: Loader, page: TracedText, { variables }: Project): Edit[] {
  const matches = [...page.text.matchAll(PLACEHOLDER)];
  if (matches.length > 0)
    dependOnBuildValue(loader._compilation!, loader._module!, VARIABLES_VALUE);
  const placeholders = matches.flatMap(({ 0: written, 1: name = "", index: start }) => {
    const value = variables.get(name);
    if (value !== undefined) return [{ start, end: start + written.length, written, value }];
    reportOnce(
      loader,
      "warning",
      diagnose("DECANT_VARIABLE_NOT_SET", { name }, locate(page, start)),
    );
    return [];
  });
  return fillingsOf(page.text, placeholders).flatMap((filling, index): Edit[] => {
    const { start, end, written, value } = placeholders[index]!;
    if ("markup" in filling) return [{ start, end, replacement: filling.markup }];
    if (filling.isCode && INERT.test(value)) return [{ start, end, replacement: value }];
    const details = { written, place: filling.place };
    reportOnce(loader, "error", diagnose("DECANT_VARIABLE_NOT_TEXT", details, locate(page, start)));
    return [];
  });
}

const mayHaveInlineScript = (html: string): boolean =>
  html
    .split(/<script/i)
    .slice(1)
    .some((rest) => !/^[^>]*><\/script/i.test(rest));

function workerEdits(loader: Loader, { text }: TracedText, project: Project): Edit[] {
  if (!NAMES_TYPESCRIPT.test(text) || !mayHaveInlineScript(text)) return [];
  return tokenize(text).flatMap((tag) => {
    if (tag.kind !== "start" || tag.name !== "script" || !tag.content) return [];
    const { start: shift, end } = tag.content;
    const code = text.slice(shift, end);
    if (scriptKindOf(text, tag) === "data" || !NAMES_TYPESCRIPT.test(code)) return [];
    // Each build has to hear of its workers anew.
    loader.cacheable(false);
    return project
      .workerEdits(loader._compilation!, code, loader.resourcePath)
      .map((edit) => ({ ...edit, start: shift + edit.start, end: shift + edit.end }));
  });
}

/** Fills in each `%PUBLIC_NAME%`, and compiles the workers that inline scripts name. */
export function editForProject(loader: Loader, page: TracedText): TracedText {
  const project = loader._compiler && contractOf(loader._compiler).project;
  if (!project) return page;
  const filled = applyEdits(page, variableEdits(loader, page, project));
  return applyEdits(filled, workerEdits(loader, filled, project));
}
