import { lazy } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "../diagnostics";
import { type DecodedHtml, decodeHtml, staleLabels } from "../html/decode";
import { keepLegacyRequests } from "../html/legacy-requests";
import type { Origins } from "../html/origins";
import { retrace } from "../html/retrace";
import { checkPageSize } from "../html/token-cost";
import { applyEdits, originsOf, type TracedText, traceOf } from "../html/traced-text";
import type { Included } from "./includes";
import type { Settings } from "./options/settings";
import { editForProject } from "./project-edits";
import { reportOnce } from "./report";

const including = lazy<typeof import("./includes")>(() => require("./includes"));

type Loader = LoaderContext<unknown>;

export interface HtmlSource extends Pick<DecodedHtml, "text" | "encoding" | "encodingFrom"> {
  /** For `locationIn`, which finds where an offset in `text` was written. */
  origins: Origins;
  /** The absolute paths of the files that were included, at any depth. */
  partials: string[];
  /** The text does not work as it was written: it has includes, or variables. */
  needsBuild: boolean;
}

const PREPROCESSED = "The line and column count in the text that the `preprocessor` returned.";
const FROM_LOADER = "The line and column count in the text that the previous loader returned.";

/** The loaders that ran before this one. They stand after it in the rule's `use`. */
export const earlierLoaders = (loader: Loader): Loader["loaders"] =>
  loader.loaders.slice(loader.loaderIndex + 1);

function include(
  loader: Loader,
  settings: Settings,
  traced: TracedText,
  { encoding }: DecodedHtml,
  options: { isPage: boolean; leavesTemplates: boolean },
): Included {
  if (!settings.includes) return { traced, partials: [], errors: [], warnings: [] };
  const fallback = encoding.startsWith("utf-") ? undefined : encoding;
  return including.includePartials(loader, settings, traced, { ...options, fallback });
}

/** Decodes a file and puts its partials in place. */
function decodeAndInclude(
  loader: Loader,
  bytes: Buffer,
  settings: Settings,
  isPage: boolean,
): { decoded: DecodedHtml; included: Included } {
  const { file, preprocessor } = settings;
  const earlier = earlierLoaders(loader);
  const note = earlier.length > 0 ? FROM_LOADER : undefined;
  const read = (override: string | undefined): ReturnType<typeof decodeAndInclude> => {
    const decoded = decodeHtml(bytes, { file, override });
    const traced = traceOf({ file, text: decoded.text, ...(note && { note }) });
    const options = { isPage, leavesTemplates: Boolean(preprocessor) };
    return { decoded, included: include(loader, settings, traced, decoded, options) };
  };
  // A loader that takes text hands on UTF-8, even if the page still declares something else.
  const isRecoded = earlier.some(({ raw, normal }) => normal && !raw);
  const first = read(isRecoded ? "utf-8" : settings.encoding);
  const encoding = first.included.declaredEncoding;
  if (first.decoded.encodingFrom || !encoding) return first;

  // The page's `<meta charset>` is in a partial. Bytes that are valid UTF-8 are still read as that.
  const { decoded, included } = first.decoded.warning ? read(encoding) : first;
  return { decoded: { ...decoded, encoding, encodingFrom: "declaration" }, included };
}

async function preprocess(
  loader: Loader,
  { file, preprocessor }: Settings,
  traced: TracedText,
): Promise<TracedText> {
  const text: unknown = await preprocessor!(traced.text, loader);
  if (typeof text !== "string") {
    const details = { option: "preprocessor", type: typeof text };
    throw diagnose("DECANT_PROCESSOR_RESULT", details, { file });
  }
  checkPageSize(text, file);
  return retrace({ file, text, note: PREPROCESSED }, [traced]);
}

function report(loader: Loader, { errors, warnings }: Included): void {
  for (const error of errors) reportOnce(loader, "error", error);
  for (const warning of warnings) reportOnce(loader, "warning", warning);
}

/** The HTML that the loader works on: decoded, with its partials, and through the preprocessor. */
export async function readHtml(
  loader: Loader,
  bytes: Buffer,
  settings: Settings,
  isPage: boolean,
): Promise<HtmlSource> {
  const { decoded, included } = decodeAndInclude(loader, bytes, settings, isPage);
  const { encoding, encodingFrom, warning } = decoded;
  // Where files take in others, this one may be read as a partial too, with the same warning.
  if (warning && (settings.includes || settings.interpolate))
    reportOnce(loader, "warning", warning);
  else if (warning) loader.emitWarning(warning);
  report(loader, included);

  let { traced, partials } = included;
  if (settings.preprocessor) {
    traced = await preprocess(loader, settings, traced);
    // A layout or a variable may have brought more includes.
    const late = include(loader, settings, traced, decoded, { isPage, leavesTemplates: false });
    report(loader, late);
    traced = late.traced;
    partials = [...new Set([...partials, ...late.partials])];
  }

  const unedited = traced;
  if (isPage) traced = editForProject(loader, traced);
  const needsBuild = partials.length > 0 || traced !== unedited;

  const relabelled = staleLabels(traced.text).map((span) => ({ ...span, replacement: "utf-8" }));
  traced = applyEdits(traced, relabelled);
  if (isPage) traced = applyEdits(traced, keepLegacyRequests(traced.text, encoding));
  const origins = originsOf(traced, settings.file);
  return { text: traced.text, encoding, encodingFrom, origins, partials, needsBuild };
}
