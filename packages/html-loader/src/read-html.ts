import { decode, encodingOfLabel, fillHoles, type Span } from "@decant/core";
import type { LoaderContext } from "webpack";
import { diagnose } from "./diagnostics";
import type { Settings } from "./options/settings";
import { attributeOf, keywordOf, type StartTag, tokenize } from "./scan/tokens";

const MAY_DECLARE = /charset\s*=(?!\s*["']?utf-8)/i;
const CONTENT_CHARSET = /charset\s*=\s*["']?([^\s"';]+)/di;

/** https://html.spec.whatwg.org/multipage/urls-and-fetching.html#extracting-character-encodings-from-meta-elements */
function labelIn(text: string, tag: StartTag): Span | undefined {
  const charset = attributeOf(tag, "charset");
  const content = attributeOf(tag, "content");
  if (charset || !content || keywordOf(text, tag, "http-equiv") !== "content-type") return charset;
  const found = CONTENT_CHARSET.exec(text.slice(content.start, content.end))?.indices![1];
  return found && { start: content.start + found[0], end: content.start + found[1] };
}

/** The encoding labels in `<meta>` tags. A browser heeds a late one too, by reading the page again. */
function findLabels(text: string): (Span & { encoding: string })[] {
  return tokenize(text).flatMap((tag) => {
    const span = tag.kind === "start" && tag.name === "meta" && labelIn(text, tag);
    const label = span ? text.slice(span.start, span.end).replace(/^x-user-defined$/i, "l1") : "";
    const encoding = encodingOfLabel(label);
    return span && encoding ? [{ start: span.start, end: span.end, encoding }] : [];
  });
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const text = bytes.toString("latin1");
  if (MAY_DECLARE.test(text)) return findLabels(text)[0]?.encoding;
  return /<meta\s[^<>]*charset/i.test(text) ? "utf-8" : undefined;
}

/** The text leaves as UTF-8, whatever it came in. */
function redeclareAsUtf8(text: string): string {
  if (!MAY_DECLARE.test(text)) return text;
  return fillHoles(text, findLabels(text), ({ encoding }) =>
    encoding === "utf-8" ? undefined : "utf-8",
  );
}

/** The HTML that the loader works on: decoded, and through the preprocessor. */
export async function readHtml(
  loader: LoaderContext<unknown>,
  bytes: Buffer,
  { file, encoding: override, preprocessor }: Settings,
): Promise<{ text: string; encoding: string }> {
  // A loader that takes text hands on UTF-8, even if the page still declares something else.
  const earlier = loader.loaders.slice(loader.loaderIndex + 1);
  const isRecoded = earlier.some(({ raw, normal }) => normal && !raw);
  const { text, encoding, warning } = decode(bytes, {
    file,
    override: isRecoded ? "utf-8" : override,
    declared: declaredEncoding,
    remedy:
      "Say what it is with <meta charset> or the loader's `encoding` option, or save it as UTF-8.",
  });
  if (warning) loader.emitWarning(warning);
  const processed: unknown = preprocessor ? await preprocessor(text, loader) : text;
  if (typeof processed !== "string") {
    throw diagnose(
      "DECANT_PROCESSOR_RESULT",
      { option: "preprocessor", type: typeof processed },
      { file },
    );
  }
  return { text: redeclareAsUtf8(processed), encoding };
}
