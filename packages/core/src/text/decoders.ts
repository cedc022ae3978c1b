/** What is used of @exodus/bytes. */
interface StandardDecoders {
  TextDecoder: typeof TextDecoder;
  normalizeEncoding(label: string): string | null;
}

/** Node decodes these as browsers do. For others it uses ICU's tables, which differ (EUC-KR, Big5). */
const SAME_IN_NODE = new Set(["utf-8", "utf-16le", "utf-16be", "windows-1252"]);

/** Nothing where `require` cannot load an ES module, as in Node before 20.19. */
function standardDecoders(): StandardDecoders | undefined {
  try {
    return require("@exodus/bytes/encoding.js") as StandardDecoders;
  } catch {
    return undefined;
  }
}

/** https://encoding.spec.whatwg.org/#names-and-labels */
export function encodingOfLabel(label: string): string | undefined {
  if (!/^\s*[\w.:-]+\s*$/.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    // Node does not know x-user-defined, ISO-8859-16 or the labels of "replacement".
    return standardDecoders()?.normalizeEncoding(label) ?? undefined;
  }
}

/** Whether `decodeAs` is sure to give the characters that a browser gives. */
export function decodesAsBrowsers(encoding: string): boolean {
  return SAME_IN_NODE.has(encoding) || standardDecoders() !== undefined;
}

/** With `fatal`, it throws for bytes that the encoding does not have. Otherwise they become U+FFFD. */
export function decodeAs(encoding: string, bytes: Buffer, fatal: boolean): string {
  const standard = SAME_IN_NODE.has(encoding) ? undefined : standardDecoders();
  if (standard) return new standard.TextDecoder(encoding, { fatal }).decode(bytes);
  const decoder = new TextDecoder(encoding, { fatal });
  if (encoding === "utf-8") return decoder.decode(bytes);
  // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses "€" and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/**
 * Percent-encodes the bytes that `text` has in an encoding. Nothing if the encoder cannot be loaded.
 * https://url.spec.whatwg.org/#string-percent-encode-after-encoding
 */
export function percentEncodeIn(encoding: string, text: string): string | undefined {
  if (!standardDecoders()) return undefined;
  const { percentEncodeAfterEncoding } = require("@exodus/bytes/whatwg.js") as {
    percentEncodeAfterEncoding: (encoding: string, text: string, unsafe: string) => string;
  };
  return percentEncodeAfterEncoding(encoding, text, ` "#'<>`);
}
