const { decode, encodingOfLabel } = require("../src/text");

const TEXT = "<p>café €";
const LEGACY = Buffer.from("<p>caf\xe9 \x80", "latin1");
const read = (bytes, options) => decode(bytes, { file: "a.html", remedy: "Say so.", ...options });
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT), "utf-8"],
  ["UTF-8 with a BOM", Buffer.from(`\uFEFF${TEXT}`), "utf-8"],
  ["UTF-16LE with a BOM", utf16(`\uFEFF${TEXT}`), "utf-16le"],
  ["UTF-16BE with a BOM", utf16(`\uFEFF${TEXT}`).swap16(), "utf-16be"],
  ["UTF-16LE with none", utf16(TEXT), "utf-16le"],
  ["UTF-16BE with none", utf16(TEXT).swap16(), "utf-16be"],
])("%s needs no declaration", (_, bytes, encoding) => {
  expect(read(bytes)).toEqual({ text: TEXT, encoding });
});

test("an empty file is empty text", () => {
  expect(read(Buffer.alloc(0)).text).toBe("");
});

test.each([
  ["iso-8859-1", LEGACY, TEXT],
  ["Shift_JIS", Buffer.from([0x93, 0xfa, 0x96, 0x7b]), "日本"],
  ["windows-1251", Buffer.from([0xe4, 0xe0]), "да"],
  ["utf-16", Buffer.from(TEXT), TEXT],
  ["nonsense", Buffer.from(TEXT), TEXT],
])("a file that declares %s", (label, bytes, text) => {
  const decoded = read(bytes, { declared: () => label });
  expect([decoded.text, decoded.warning]).toEqual([text, undefined]);
});

test("a BOM outranks the user's choice, which outranks a declaration", () => {
  const options = { override: "windows-1252", declared: () => "koi8-r" };
  expect(read(Buffer.from(`\uFEFF${TEXT}`), options).text).toBe(TEXT);
  expect(read(LEGACY, options).text).toBe(TEXT);
});

test("a guess is a warning at the first byte that needed it", () => {
  const { text, warning } = read(LEGACY);
  expect(text).toBe(TEXT);
  expect(warning.message).toMatch(/^DECANT_ENCODING_GUESSED: a\.html:1:7: [^]*Say so\.$/);
});

test("bytes that break the declared encoding are a warning", () => {
  const { text, warning } = read(LEGACY, { declared: () => "utf-8" });
  expect(text).toBe("<p>caf\uFFFD \uFFFD");
  expect(warning.message).toMatch(/^DECANT_ENCODING_MISMATCH: a\.html:1:7: /);
});

test("an unknown choice of encoding is an error", () => {
  expect(encodingOfLabel(" Latin1 ")).toBe("windows-1252");
  expect(() => read(LEGACY, { override: "utf-9" })).toThrow("DECANT_ENCODING_UNKNOWN: a.html");
});

test("a file over 64 MiB is refused", () => {
  expect(() => read(Buffer.alloc(64 * 2 ** 20 + 1))).toThrow(/DECANT_TOO_LARGE: a\.html: .*64 MiB/);
});
