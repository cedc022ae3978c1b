import { isUtf8 } from "node:buffer";
import type { Diagnostic } from "./diagnostic";
import { diagnose } from "./diagnostics";

const MAX_BYTES = 64 * 2 ** 20;

export interface DecodeOptions {
  /** The file, for diagnostics. */
  file: string;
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

/** https://encoding.spec.whatwg.org/#names-and-labels */
export function encodingOfLabel(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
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
  if (override !== undefined && !chosen) {
    throw diagnose("DECANT_ENCODING_UNKNOWN", { label: override }, { file });
  }
  const certain = encodingOfFirstBytes(bytes) ?? chosen;
  if (certain) return certain;
  const label = declared?.(bytes);
  const encoding = label === undefined ? undefined : encodingOfLabel(label);
  // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}

function decodeAs(encoding: string, bytes: Buffer, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  if (encoding === "utf-8") return decoder.decode(bytes);
  // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses "€" and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Bytes to text by the rules that HTML and CSS share. Throws a diagnostic past the size limit. */
export function decode(bytes: Buffer, options: DecodeOptions): Decoded {
  const { file, remedy, fallback = "windows-1252" } = options;
  if (bytes.length > MAX_BYTES) {
    throw diagnose("DECANT_TOO_LARGE", { size: bytes.length, limit: MAX_BYTES }, { file });
  }
  const encoding = statedEncoding(bytes, options);
  if (!encoding) {
    if (isUtf8(bytes)) return { text: bytes.toString(), encoding: "utf-8" };
    const text = decodeAs(fallback, bytes, false);
    const at = { file, text, offset: bytes.findIndex((byte) => byte > 0x7f) };
    const warning = diagnose("DECANT_ENCODING_GUESSED", { encoding: fallback, remedy }, at);
    return { text, encoding: fallback, warning };
  }
  try {
    return { text: decodeAs(encoding, bytes, true), encoding };
  } catch {
    const text = decodeAs(encoding, bytes, false);
    const at = { file, text, offset: text.indexOf("\uFFFD") };
    const warning = diagnose("DECANT_ENCODING_MISMATCH", { encoding, remedy }, at);
    return { text, encoding, warning };
  }
}
