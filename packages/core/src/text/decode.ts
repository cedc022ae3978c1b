import { isUtf8 } from "node:buffer";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { diagnose } from "../diagnostics/diagnostics";
import { decodeAs, decodesAsBrowsers, encodingOfLabel } from "./decoders";
import { checkSize, type SizeOptions } from "./size-limit";

export interface DecodeOptions extends SizeOptions {
  /** An encoding that the user chose. Only a byte-order mark outranks it. */
  override?: string;
  /** Finds the label that the text gives itself, in `<meta>` or `@charset`. */
  declared?: (bytes: Buffer) => string | undefined;
  /** What bytes are read as when they are not UTF-8 and nothing says what they are. */
  fallback?: string;
  /** How the user says what the encoding is. */
  remedy: string;
}

export interface Decoded {
  /** With no byte-order mark. */
  text: string;
  encoding: string;
  warning?: Diagnostic;
}

/** https://encoding.spec.whatwg.org/#bom-sniff, and UTF-16 that starts with two ASCII characters. */
function encodingOfFirstBytes([a, b, c, d]: Buffer): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
  return undefined;
}

function statedEncoding(bytes: Buffer, options: DecodeOptions): string | undefined {
  const { file, override, declared } = options;
  const chosen = override === undefined ? undefined : encodingOfLabel(override);
  if (override !== undefined && (!chosen || chosen === "replacement")) {
    throw diagnose("DECANT_ENCODING_UNKNOWN", { label: override }, { file });
  }
  const certain = encodingOfFirstBytes(bytes) ?? chosen;
  if (certain) return certain;
  const label = declared?.(bytes);
  const encoding = label === undefined ? undefined : encodingOfLabel(label);
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}

function decodeStated(bytes: Buffer, encoding: string, { file, remedy }: DecodeOptions): Decoded {
  // https://encoding.spec.whatwg.org/#replacement
  if (encoding === "replacement") {
    const warning = diagnose("DECANT_ENCODING_REFUSED", undefined, { file });
    return { text: "\uFFFD", encoding, warning };
  }
  try {
    const text = decodeAs(encoding, bytes, true);
    if (decodesAsBrowsers(encoding)) return { text, encoding };
    return { text, encoding, warning: diagnose("DECANT_ENCODING_INEXACT", { encoding }, { file }) };
  } catch {
    const text = decodeAs(encoding, bytes, false);
    const at = { file, text, offset: text.indexOf("\uFFFD") };
    const warning = diagnose("DECANT_ENCODING_MISMATCH", { encoding, remedy }, at);
    return { text, encoding, warning };
  }
}

function decodeByGuess(bytes: Buffer, options: DecodeOptions): Decoded {
  if (isUtf8(bytes)) return { text: bytes.toString(), encoding: "utf-8" };
  const { file, remedy, fallback = "windows-1252" } = options;
  const text = fallback === "replacement" ? "\uFFFD" : decodeAs(fallback, bytes, false);
  const at = { file, text, offset: text.search(/[^\0-\x7f]/) };
  const warning = diagnose("DECANT_ENCODING_GUESSED", { encoding: fallback, remedy }, at);
  return { text, encoding: fallback, warning };
}

/** Bytes to text by the rules that HTML and CSS share. Throws a diagnostic past the size limit. */
export function decode(bytes: Buffer, options: DecodeOptions): Decoded {
  checkSize(bytes.length, options);
  const encoding = statedEncoding(bytes, options);
  return encoding ? decodeStated(bytes, encoding, options) : decodeByGuess(bytes, options);
}
