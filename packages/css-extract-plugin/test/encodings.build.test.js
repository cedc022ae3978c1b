const { build } = require("./builds");

const TEXT = 'a{content:"café €"}';
const utf16 = Buffer.from(`\uFEFF${TEXT}`, "utf16le");
const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");

const SAVED_AS = {
  bom: `\uFEFF${TEXT}`,
  le: utf16,
  be: Buffer.from(utf16).swap16(),
  legacy: windows1252(`@charset "windows-1252";\n${TEXT}`),
  upper: windows1252(`@CHARSET "ISO-8859-1";\r\n${TEXT}`),
  outranked: `\uFEFF@charset "koi8-r";\n${TEXT}`,
};

test.each([
  ["no loader", []],
  ["css-loader", ["css-loader"]],
])("every encoding gives the same UTF-8, behind %s", async (_, behind) => {
  const files = {};
  const entry = {};
  for (const [name, content] of Object.entries(SAVED_AS)) {
    files[`${name}.css`] = content;
    files[`via-${name}.css`] = `@import "${name}.css";`;
    entry[name] = `./${name}.css`;
    entry[`via-${name}`] = `./via-${name}.css`;
  }
  const output = (await build(files, { entry, behind })).clean();
  for (const name of Object.keys(entry)) {
    expect([name, output.text(`${name}.css`).trimEnd()]).toEqual([
      name,
      `@charset "UTF-8";\n${TEXT}`,
    ]);
  }
});

test("an undeclared legacy encoding is read with a warning", async () => {
  const output = await build({ "a.css": windows1252(TEXT) });
  expect(output.text("main.css")).toContain(TEXT);
  expect(output.warnings).toEqual([expect.stringContaining("DECANT_ENCODING_GUESSED: a.css:1:15")]);
});
